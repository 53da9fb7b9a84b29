"""The library behind the fertkit course on fertility estimation: ``import fertkit as fk``.

The public names are listed in ``__init__.pyi`` and load on first use, so that importing the
package brings in neither matplotlib nor ipywidgets.
"""

import sys

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

if "IPython" in sys.modules:
    from fertkit.tracebacks import explain_missing_names

    explain_missing_names()
