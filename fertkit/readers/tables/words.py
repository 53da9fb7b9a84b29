"""What the headings of a table mean."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Literal

Role = Literal[
    "rate", "parity", "births", "children", "women", "cumulative", "share", "part", "other", ""
]
"""What figures are. A "part" is one sex or one birth order, and "" is not known."""

MEASURES = {"rate", "parity", "births", "children"}


def unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Drop letter case, Latin accents and punctuation."""
    letters = unaccented(text.casefold())
    kept = (" " if unicodedata.category(c)[0] in "PSZ" and c not in "%‰+" else c for c in letters)
    return " ".join("".join(kept).split())


@cache
def whole(words: str) -> re.Pattern[str]:
    """Match a pattern as whole words of plain text. Most tables need few, so compile on demand."""
    return re.compile(rf"(?<![a-z])(?:{unaccented(words)})(?![a-z])")


@lru_cache(maxsize=4096)
def mentions(text: str, words: str) -> bool:
    """Say whether a text has any of these words, whatever its case, accents and punctuation."""
    return bool(whole(words).search(plain(text)))


AGE_WORD = (
    r"age(?! ?specific)[sd]?|age(group|grp|start|end|mid|id)\w*|ardy|edad(es)?|idade|alter\w*"
    r"|eta|umur|usia|yas|wiek|leeftijd|возраст\w*|आयु|उमेर|年龄|年齢|العمر"
)
TFR = (
    r"tfr|tmfr|total (marital |period )?fertility|isf|icf|tgf|tft|ind\w+ (conjoncturel|synthetique)"
    r"|tasa global|indicador coyuntural|fecundidade total|fecondita totale|zusammengefasste"
    r"|суммарный|总和生育率|合計特殊出生率"
)
_SUMMARY = (
    rf"{TFR}|^(total\w*|all|sum|both sexes|tous|toutes|todos|jumla\w*|toplam|合计|総数|gfr|cbr"
    r"|general fertility|crude|ensemble|\w*gesamt|todas|всего|итого|कुल|जम्मा)"
)
COHORT = r"cohorte?s?|coorte|kohorte|born|birth ?year|year of birth|generation|jahrgang"
TIME = r"years?|time|period[eo]?|annee|ano|anno|jahr|tahun|год|वर्ष"
PLACE = r"country|location|geo|(area|region|state|province|district)s?|place|code"
RESIDENCE = r"^residence$|rural urban|urban rural|^tru$"
CODE = r"code|(loc|var|time|geo|\w+ion)?id|index|iso\d?|s ?no?|sl ?no|no|serial|sort ?order"
REMARK = r"(foot)?notes?|flags?|status|remarks?|comments?|warnings?"
RECORD = r"(id|code|order|precision|decimals?|key|rank|sort)$"
"""Columns in which a database keeps its own records."""
COUNT = r"numbers?|counts?|persons?|people|n|nombre|effectifs?|numero|personas|anzahl|antal"
TABLE_NUMBER = r"(?i)(tab\w+|[cq]uadro|statement|таблица|तालिका) \d|[a-z]-\d\d?\b"
BIRTH_ORDER = (
    r"(order|orden|ordem|rang)\b.* \d\d?(\+| \w+ (more|over|above|mas|mais|plus))?$"
    r"|\b(first|second|third|1st|2nd|3rd) (order )?births"
    r"|erstgeb|premieres naissances|prime\w+ (nacimientos|nascimentos)"
)
UNKNOWN = (
    r"not (stated|known|reported|specified|declared)|unknown|unk|unspecified|missing|don t know|ns"
    r"|dk|no (response|answer|sabe|especificad\w+|declarad\w+)|ignorad\w+|desconocid\w+"
    r"|inconnue?s?|non (declare|precise)\w*|nd|unbekannt|ohne angabe|sem declaracao|не указан\w*"
)
MEAN = ("mean", "average", "promedio", "media", "moyenne", "durchschnitt")
_WED = r"married|mariees|casadas|verheiratet\w*|замужн\w*|(?<!अ)विवाहित"
MARRIED = f"{_WED}|marital"
_WITH = r"with|who|having|con|com|que|avec|ayant|qui|mit|родившие|имеющие"
SOME_WOMEN = f"{_WED}|{_WITH}|parous|mothers|madres|meres|maes|given"
SEX = (
    r"(?<!\d)(?<!\d )[mfh]|(fe)?males?|boys?|girls?|sons?|daughters?|hombres?|mujeres$|varones"
    r"|nin[oa]s|hijas|filhas|छोर[ाी]|लड़क\S*|बालक|बालिका|पुरुष|स्त्री|महिला$"
    r"|garcons|filles|masc\w*|fem[ei]nin\w*|homens|mulheres$|menin[oa]s|mannlich|weiblich|jungen"
    r"|madchen|maschi|femmine|laki laki|perempuan|мальчик\w*|девоч\w*"
)
_SURVIVING = (
    r"surviv\w*|living|children alive|lebende\w*|noch lebend|живых|alive now"
    r"|(still|now|currently) alive|sobreviv\w*|sopravviss\w*|en vie"
    r"|(actualmente|atualmente|aun|ainda|encore) viv\w+|viv\w+ (actual|atual)\w+|uberlebend\w*"
    r"|(?<!nes )(?<!ne )vivants|(hijos|filhos) vivos|masih hidup|जीवित (बच|सन्तान|संतान)\S*|存活\w*"
    r"|dead|died|deaths?|deced\w+|fallecid\w+|muertos|mort[oa]s|still ?births?"
    r"|totgeb\w+|gestorben\w*|мертворожд\w+|умерш\w+|मृत\S*"
)
_WOMEN = (
    r"wom[ae]n|females?|exposure|person years|femmes|mujeres|mulheres|frauen|donne|wanita"
    r"|женщин\w*|महिला\S*|妇女\w*"
)
_PER = (
    r"(?:per|pour|por|par|pro|je|на|/|x|×) ?(1[ ,.']?000|10[ ,.']?000|100[ ,.']?000|100|thousand"
    r"|mille?|hundred)(?![\d,.]?\d)"
)
_ROLES: dict[Role, str] = {
    "other": (
        r"se|s e|sd|standard (error|deviation)|ci|confidence|(lower|upper)($| limit| bound| 95)"
        rf"|margin|mid ?points?|width|{_SURVIVING}|mortality|childless|not stated|unknown"
        r"|p ?f|ratio|mean age|^years$|pregnant|wanted|men|general fertility|crude"
    ),
    "cumulative": r"cumul\w*|cum|ccfr|cpfr|acumulad\w*",
    "share": (
        r"pasfr|percent\w*|per cent|distribution|share|proportion\w*|pct|pourcent\w*|porcent\w*"
        r"|prozent|repartition|anteil|доля|процент\w*|प्रतिशत|%"
    ),
    "parity": (
        r"parit(y|ies|e|es)|paride[sz]|mceb|^pi?( i| x| published)?$|(mean|average|avg|moyen"
        r"|promedio|media)\b.*\b(ceb|children|enfants|hijos|filhos)|(ceb|children.*) (per|mean)"
    ),
    "rate": (
        r"as[m]?frs?\d?p?|rates?|^f[ix]?( i| x| published)?$|5fx|taux|tasas?|taxas?|tass[oi]"
        r"|\w*ziffer|births per|коэффициент\w*|दर|生育率|出生率"
    ),
    "children": (
        r"ceb|ever ?born|children|sons|daughters|enfants|hij[oa]s|filh[oa]s|kinder(zahl)?|figli"
        r"|anak|детей"
    ),
    "births": (
        r"(live ?)?births?|naissances|nacimientos|nacidos|nascimentos|nascidos|\w*geburten"
        r"|\w*geborene|nati|kelahiran|родивши\w*|родилось|рождени\w*|जन्म|出生数"
    ),
    "women": _WOMEN,
}
RECENT = (
    r"(last|past|previous|preceding|prior) ?(year|twelve)"
    r"|(12|१२|twelve|doce|doze|douze) ?(dern\w+ )?[mмम]\w*|(पिछले|गत) (वर्ष|साल)"
    r"|ultim[oa] an+i?o|an+i?o (anterior|pasado|passado|scorso)|derniere annee"
    r"|annee (derniere|precedente|ecoulee)|(letzte|vergangene)\w* jahr\w*|(se)?tahun (terakhir"
    r"|lalu)"
    r"|последний год|(year|months) (before|preceding|prior)"
)
_WOMEN_WITH = rf"((total|number|no|of|nombre|numero|de) )*({_WOMEN}) ({_WITH}|ever given)\b"


@lru_cache(maxsize=4096)
def role(heading: str) -> Role:
    """Say what a heading's figures are. Of several heading rows, the lowest that tells decides."""
    parts = heading.split(" / ")
    for i, part in reversed(list(enumerate(parts))):
        text = plain(uncamel(part))
        if whole(TFR).search(text) and not re.search("specific|asfr", text):
            return "other"
        above = role(" / ".join(parts[:i])) if i and whole(SEX).fullmatch(text) else ""
        if above in (*MEASURES, "other"):
            return above  # Daughters, not women.
        if i and part.islower():  # It may end a heading that runs over some rows.
            joined = role(" ".join(parts[: i + 1]))
            if joined == "parity" or part in ("children", "births", "women"):
                return joined
        found: Role = next((name for name in _ROLES if whole(_ROLES[name]).search(text)), "")
        if found in MEASURES and re.match(_WOMEN_WITH, text):
            return "women"
        if found == "children" and mentions(heading, RECENT):
            found = "births"
        if found in ("births", "women", "") and stated_per(part):
            return "rate"
        if found:
            return found
    return ""


def uncamel(heading: str) -> str:
    """Put spaces into a heading such as "IndicatorOrder"."""
    return re.sub(r"(?<=[a-z])(?=[A-Z][a-z]|ID$)|(?<=\bCI)(?=[A-Z][a-z])", " ", heading)


def qualifiers(heading: str) -> set[str]:
    """Give the words that tell "Urban women" from "Rural women"."""
    text = plain(heading)
    for words in (*_ROLES.values(), RECENT, "number|no|of|in|the|to"):
        text = whole(words).sub(" ", text)
    return set(text.split())


@lru_cache(maxsize=4096)
def stated_per(text: str) -> int | None:
    """Give the 1,000 of "per 1,000 women"."""
    if re.search(r"(?:^|[ (\[])‰(?:$|[ )\]])", text):
        return 1000
    if not (found := re.search(_PER, text.casefold().replace("_", " "))):
        return None
    return int(re.sub(r"\D", "", found[1]) or (100 if found[1] == "hundred" else 1000))


@lru_cache(maxsize=4096)
def first_year(text: str) -> int | None:
    """Give the 1990 of "1990", "1990-95", "1990 - 1995", or a flagged "1990p" or "1990 (r)"."""
    found = re.fullmatch(
        r"((?:1[7-9]|2[01])\d\d)(?:\.0+| ?[-–—/] ?\d\d(?:\d\d)?)?"
        r" ?(?:[*†‡]+|[a-zA-Z]|prov\.?|[(\[](?:\w|prov\w*\.?|YR\d{4})[)\]]|\\\d| \d/?)?",
        text,
    )
    return int(found[1]) if found else None


_COUNTING = (
    "one two three four five six seven eight nine ten eleven twelve",
    "un deux trois quatre cinq six sept huit neuf dix",
    "uno dos tres cuatro cinco seis siete ocho nueve diez",
    "um dois tres quatro cinco seis sete oito nove dez",
    "ein zwei drei vier funf sechs sieben acht neun zehn",
    "один два три четыре пять шесть семь",
    "एक दो तीन चार पांच",
    "एक दुई तीन चार पाँच",
)
_NUMBERS = {word: n for line in _COUNTING for n, word in enumerate(line.split(), 1)}
_NONE = (
    r"(women )?(with )?(none|nil|zero|childless|nulliparous|ningun[oa]?|aucun|nenhum|kinderlos"
    r"|keine|(no|zero|without|sin|sans|sem|aucun|ningun|nenhum|keine?|ohne) "
    r"(child|hij|enf|filh|kind)\w*)"
)
_OR_MORE = r"(or|and|y|o|ou|et|e|und|oder) (more|over|above|mas|mais|plus|mehr|piu)|plus$"
_MORE_THAN = r"more than|over|above|mas de|mais de|plus de|mehr als|piu di"
_CHILDREN = r"child(ren)?|ever|born|alive|live|women|with|parity|nacidos?|vivos?|nes?"


def in_digits(text: str) -> str:
    """Give plain text with its small numbers written as digits."""
    text = re.sub(r"\d", lambda digit: str(int(digit[0])), plain(text))
    return " ".join(str(_NUMBERS.get(word, word)) for word in text.split())


@lru_cache(maxsize=4096)
def parity(label: str) -> tuple[int, bool] | None:
    """Give the number of children that a label names, and whether it means "or more"."""
    text = in_digits(re.sub(r"\.0+$", "", label))
    if re.fullmatch(_NONE, text):
        return 0, False
    if len(found := re.findall(r"\d+", text)) != 1 or len(found[0]) > 3 or label[0] in "<≤":
        return None
    or_more = mentions(text, _OR_MORE) or bool(re.search(r"\+|≥|>=", label))
    more_than = not or_more and (mentions(text, _MORE_THAN) or ">" in label)
    for known in (_OR_MORE, _MORE_THAN, _CHILDREN):
        text = whole(known).sub(" ", text)
    if len(re.findall(r"[^\s\d+]+", text)) > 1 or mentions(label, RECENT):
        return None
    return int(found[0]) + more_than, or_more or more_than


def years_covered(text: str) -> tuple[str, float] | None:
    """Give the words that name a period of several years, and its length."""
    if found := re.search(
        r"(?<!\d)((?:19|20)\d\d) ?(?:[-–—/_]|to|à|a|bis) ?(\d{4}|\d\d)(?!\d)", text
    ):
        years = (int(found[2]) - int(found[1])) % 100 + 1
        if years > 2 or (years == 2 and len(found[2]) == 4):  # 2019-20 is one financial year.
            return found[0], years
    if found := re.search(r"(?i)\b(bi|tri)[eê]nn?i(o|um)\b", text):
        return found[0], len(found[1])
    found = re.search(
        r"(?<!\d )(?<!aged )(?<!groups of )(?<!grupos de )(?<!groupes de )"
        r"\b(?:([2-9]|10) ?(?:(?:dern|ultim|последн)\w+ )?"
        r"(?:years|yrs|year period|ans|annees|ani?os|anni|jahren?|tahun|лет|года|वर्ष\S*|साल)"
        r"|(18|24|36|48|60) ?(?:dern\w+ )?(?:m|mo\w+|mes\w+|мес\w+|मह\S+))(?!\S)"
        r"(?! (?:of age|age|group|old|(?:and|or) (?:over|above|more)|[yo] mas|उमेर|आयु|वा|र ))",
        in_digits(text),
    )
    return (found[0], int(found[1] or 0) or int(found[2]) / 12) if found else None


def is_total(text: str) -> bool:
    """Say whether a label is that of a total, a TFR or another summary of all ages."""
    return mentions(text, _SUMMARY) and not re.search("specific|asfr", plain(text))


def names_age(text: str) -> bool:
    """Say whether a cell heads the ages, as "Age of mother" does and "All ages" does not."""
    return mentions(text, AGE_WORD) and not is_total(text)


def listed(items: Iterable[object], most: int = 8) -> str:
    """Join names, cutting a long list short in the middle."""
    names = [str(item) for item in items]
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[: most - 2])}, … {names[-1]} ({len(names)} in all)"
