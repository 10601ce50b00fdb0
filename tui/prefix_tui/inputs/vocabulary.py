"""The words that head a table's columns, in lower case and in several languages."""

import re


def _exactly(words: str) -> re.Pattern[str]:
    """For a heading that is one of these words."""
    return re.compile(f"({words})s?")


def _among(words: str) -> re.Pattern[str]:
    """For a heading that holds one, such as "time (ms)"."""
    return re.compile(rf"(\b|_)({words})s?(\b|_)")


_LETTERS = (
    "letter|symbol|char|character|key|name|sign|signal|digit|label|token|alphabet|buchstabe"
    "|zeichen|lettre|symbole|letra|símbolo|lettera|litera|znak|буква|символ|文字|記号|字母"
)
_COUNTS = (
    "count|freq|frequency|frequencie|probability|probabilitie|prob|likelihood|occurrence|usage|use"
    "|percent|percentage|pct|share|proportion|popularity|hit|tally|häufigkeit|anzahl"
    "|wahrscheinlichkeit|fr[ée]quence|probabilité|frecuencia|probabilidad|frequenza|frequência"
    "|częstość|частота|вероятность|количество|頻度|確率|频率|概率|次数"
)

LETTER = _exactly(_LETTERS)
COST = _among(
    "cost|price|weight|length|time|duration|effort|kosten|preis|dauer|co[uû]t|prix|durée"
    "|cost[eo]|custo|koszt|cena|стоимость|цена|コスト|費用|成本"
)
COUNT = re.compile(_among(_COUNTS).pattern + r"|^(p|%)$")

ITEM = _exactly(
    f"item|command|cmd|word|action|target|link|message|phrase|term|text|entry|befehl|wort|commande|mot"
    f"|comando|palabra|слово|команда|{_LETTERS}"
)
WEIGHT = re.compile(
    _among(f"weight|gewicht|poids|peso|waga|вес|{_COUNTS}").pattern
    + r"|^(p|%|n|w|num|number|qty|times|calls|value|score)$"
)

OUR_HEADINGS = ["index", "word", "cost", "item", "weight"]  # as `words` writes them

PAIR = _exactly("pair|bigram|digram|digraph|transition|letter|key")
FIRST = re.compile(r"(first|from|prev|previous|before|left)([ _].*)?|(letter|key)[ _]?1?")
SECOND = re.compile(r"(second|to|next|then|after|right)([ _].*)?|(letter|key)[ _]?2")
EXTRA = re.compile(COST.pattern + "|extra|penalty")

# Columns that number the rows or keep a running total, which are easily mistaken for weights.
RANK = re.compile(
    _among("rank|ranking|rang|rango|ранг|順位|排名|序号").pattern
    + r"|(\b|_)(cum|cumul\w*|kumul\w*|accumul\w*)(\b|_)|^cum|^(#|№|no\.?|nr\.?|id|index|row)$"
)
RANK_OR_COUNT = _exactly("n|num|number")  # only the cells can tell which
SHARE = re.compile(
    _among("percent|percentage|pct|share|proportion|relative|prob|probability").pattern + "|%"
)
TOTAL = re.compile("((grand )?totals?|sum|summe|gesamt|somme|suma|totale|итого|всего|合[計计]):?")
KEY_NAME = re.compile(r"(space|blank|enter|return|tab|shift|gap|pause)\b", re.IGNORECASE)
