"""Read records of women in one pass: bytes, columns, meaning, noun.

`files` and `delimited` open a file and give its columns. `names` says which column holds what.
`values`, `rows` and `calendars` say what the figures in them mean. `read` makes birth
histories of those, and `census` makes parities and a schedule.
"""
