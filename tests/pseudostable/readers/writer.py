"""One known population, written in a random layout, language, separator and number format."""

import csv
import io
from itertools import pairwise, product
from math import exp

YEARS = (2019, 2020)
SEXES = ("male", "female", "both")
NAMES = ("age", "sex", "year", "measure", "value", *SEXES, "total", "over", "note", "place")
MEASURES = ("qx", "mx", "lx", "population", "deaths", "asfr", "births")
LANGUAGES = {
    "en": "Age|Sex|Year|Indicator|Value|Men|Women|Both sexes|All ages|{} and over|Source: none|"
    "Country|Probability of dying|Death rate|Survivors|Population|Deaths|Fertility rate|Births",
    "fr": "Âge|Sexe|Année|Indicateur|Valeur|Hommes|Femmes|Ensemble|Total|{} ans ou plus|"
    "Note : inventé|Pays|Quotient de mortalité|Taux de mortalité|Survivants|Population|Décès|"
    "Taux de fécondité|Naissances",
    "de": "Alter|Geschlecht|Jahr|Merkmal|Wert|männlich|weiblich|insgesamt|Insgesamt|{} und älter|"
    "Quelle: keine|Land|Sterbewahrscheinlichkeit|Sterberate|Überlebende|Bevölkerung|Gestorbene|"
    "Geburtenziffer|Lebendgeborene",
    "es": "Edad|Sexo|Año|Indicador|Valor|Hombres|Mujeres|Ambos sexos|Total|{} y más años|"
    "Fuente: ninguna|País|Riesgo de muerte|Tasa de mortalidad|Supervivientes|Población|"
    "Defunciones|Tasa de fecundidad|Nacimientos",
    "pt": "Idade|Sexo|Ano|Indicador|Valor|Homens|Mulheres|Total|Total|{} anos ou mais|"
    "Fonte: nenhuma|País|Probabilidade de morte|Taxa de mortalidade|Sobreviventes|População|"
    "Óbitos|Taxa de fecundidade|Nascidos vivos",
}
SUBJECTS = [
    *(["qx", "lx"], ["mx"], ["lx"], ["mx", "qx", "lx"], ["mx", "population"], ["population"]),
    *(["deaths", "population"], ["asfr"], ["births", "population"]),
]


def hazard(sex, year):
    return {"female": 0.04, "male": 0.05, "both": 0.045}[sex] + 0.002 * (year - 2019)


def people(sex, year):
    return {"female": 4e6, "male": 3e6}[sex] + 1e5 * (year - 2019)


def fertility(year):
    return 0.12 + 0.01 * (year - 2019)


def value(measure, sex, year, start, end):
    """An open group has no end."""
    rate = hazard(sex, year)
    dying = 1 - exp(-rate * (end - start)) if end else 1
    asfr = fertility(year) * (20 <= start < 35)
    if measure in ("population", "deaths", "births"):
        if sex == "both":
            return sum(value(measure, one, year, start, end) for one in SEXES[:2])
        count = people(sex, year) * exp(-rate * start) * dying
        return count * {"population": 1, "deaths": rate, "births": asfr}[measure]
    return {"qx": dying, "mx": rate, "lx": 1e5 * exp(-rate * start), "asfr": asfr}[measure]


def known(measures, sex, year):
    results = {
        "e0": 1 / hazard(sex, year) if {"qx", "mx", "lx", "deaths"} & set(measures) else None,
        "total_population": people(sex, year) if "population" in measures else None,
        "tfr": 15 * fertility(year) if {"asfr", "births"} & set(measures) else None,
    }
    return {name: x for name, x in results.items() if x}


class Writer:
    """The sex, the year and the measure each stand in the rows, in the header or over blocks."""

    def __init__(self, random):
        self.random, pick = random, random.choice
        self.words = dict(
            zip(NAMES + MEASURES, pick([*LANGUAGES.values()]).split("|"), strict=True)
        )
        self.measures = pick(SUBJECTS)
        self.is_fertility = bool({"asfr", "births"} & set(self.measures))
        if random.random() < 0.4:
            self.words |= {"qx": pick(["qx", "q(x)", "nqx"]), "mx": "m(x)", "lx": "lx"}
        self.separator = pick(",;\t|")
        self.mark = pick(".,")
        self.grouping = pick(["", "", " ", "\xa0", "," if self.mark == "." else "."])
        if self.separator == "," == self.mark:  # There, 1.234 is taken as a program writes it.
            self.grouping = self.grouping.replace(".", "")
        self.flags = pick(["", "", "", "column", "suffix"])
        self.levels = {
            "sex": ["female"] if self.is_fertility else random.sample(SEXES, 3),
            "year": random.sample(YEARS, 2),
            "measure": self.measures,
        }
        self.where = {name: pick(["rows", "header", "blocks"]) for name in self.levels}
        if self.is_fertility:
            del self.where["sex"]
        self.ages_across = random.random() < 0.15
        starts = pick([[0, 1, *range(5, 91, 5)], range(0, 101, 5), range(91)])
        if self.measures == ["asfr"]:
            starts = [age for age in starts if 15 <= age <= 50]
        self.groups = list(pairwise([*starts, None]))[: -1 if starts[0] else None]
        self.style = pick(["{}-{}", "{} - {}", "{}–{}", "Y{}-{}", "bare"])
        self.over = pick(["{}+", self.words["over"], "over {}"])
        if self.where.get("sex") == "rows":
            codes = pick([None, None, "MFT", "120"])
            self.words |= dict(zip(SEXES, codes, strict=True)) if codes else {}

    def age(self, group):
        start, end = group
        if end is None:
            return self.over.format(start)
        is_bare = self.style == "bare" or end == start + 1
        return str(start) if is_bare else self.style.format(start, end - 1)

    def number(self, cell):
        measure, sex, year = cell["measure"], cell.get("sex", "female"), cell["year"]
        x = value(measure, sex, year, *cell["age"])
        text = f"{x:,.{6 if measure in ('qx', 'mx', 'asfr') else 0}f}"
        text = text.translate({ord(","): self.grouping, ord("."): self.mark})
        return [text, "p"] if self.flags == "column" else [text + " p" * bool(self.flags)]

    def label(self, name, level):
        return self.age(level) if name == "age" else self.words.get(level, str(level))

    def cells(self, place):
        names = [name for name, where in self.where.items() if where == place]
        self.random.shuffle(names)
        if place == ("header" if self.ages_across else "rows"):
            names.insert(self.random.choice([len(names), len(names), 0]), "age")
        levels = [self.groups if name == "age" else self.levels[name] for name in names]
        return names, [dict(zip(names, chosen, strict=True)) for chosen in product(*levels)]

    def rows(self):
        chance = self.random.random
        (_, blocks), (across, columns), (down, lines) = map(
            self.cells, ("blocks", "header", "rows")
        )
        merged, sparse, packed, unnamed = (chance() < p for p in (0.5, 0.2, 0.15, 0.2))
        folded, once = down == ["age"] and chance() < 0.3, chance() < 0.3
        packed &= len(down) > 1 and self.separator != "," and not sparse
        stub = [
            "" if name == "age" and unnamed and not packed else self.words[name] for name in down
        ]
        span = 1 + (self.flags == "column")
        header = []
        for depth, name in enumerate(across):
            row, before = [], None
            for column in columns:
                path = [column[x] for x in across[: depth + 1]]
                text = self.label(name, column[name])
                row += ["" if merged and path == before else text, "" if merged else text][:span]
                before = path
            header.append(row)
        header = header or [[self.words["value"], ""][:span]]
        keys = (
            (lambda cells: [",".join(cells)]) if packed else (lambda cells: cells or ["Ostrevia"])
        )
        corner, level = keys(stub) if down else [self.words["place"]], self.random.choice([0, -1])
        header = [[*(corner if x is header[level] else [""] * len(corner)), *x] for x in header]
        grid = [["Ostrevia"], []] if chance() < 0.5 else []
        for block in blocks:
            body, before = [], {}
            for line in lines:
                outer = [
                    all(before.get(x) == line[x] for x in down[: i + 1]) for i in range(len(down))
                ]
                labels = [self.label(x, line[x]) for x in down]
                labels = [
                    "" if sparse and same else x for x, same in zip(labels, outer, strict=True)
                ]
                numbers = (x for column in columns for x in self.number(block | line | column))
                body.append([*keys(labels), *numbers])
                before = line
            top = header
            if folded:
                half = (len(body) + 1) // 2
                top = [[*row, "", *row] for row in header]
                right = [*body[half:], [""] * len(body[0])]
                body = [[*one, "", *other] for one, other in zip(body[:half], right, strict=False)]
            heading = [[self.label(name, level)] for name, level in block.items()]
            if once and "measure" not in block:
                grid += [*(top if block is blocks[0] else []), *heading, *body]
            else:
                grid += [*heading, *top, *body, []]
        return grid + ([[], [self.words["note"]]] if chance() < 0.5 else [])

    def content(self):
        rows, output = self.rows(), io.StringIO()
        if self.random.random() < 0.5:
            width = max(map(len, rows))
            rows = [[*row, *[""] * (width - len(row))] for row in rows]
        csv.writer(output, delimiter=self.separator).writerows(rows)
        return output.getvalue().encode(self.random.choice(["utf-8", "utf-8-sig", "utf-16"]))
