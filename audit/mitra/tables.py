"""The numbers of Mitra (1976), as printed in the available text.

Each is a string, because its last digit says how it was rounded.
"""

COUNTRIES = ("Chile", "Colombia", "Italy", "US")
INPUTS = {
    "b": ("0.0334", "0.0388", "0.0167", "0.0178"),
    "r": ("0.0235", "0.0290", "0.00558", "0.00738"),
    "R_0": ("1.95", "2.31", "1.17", "1.21"),
    "e_0": ("62.7", "61.7", "74.2", "74.2"),
    "mu": ("29.1", "29.6", "28.6", "26.3"),
    "nu": ("27.9", "28.2", "28.4", "26.0"),
    "variance": ("49.4", "50.9", "37.4", "34.9"),
}
AGES = {"alpha": 15, "beta": 45}
ROWS = {
    "mu-star": INPUTS["nu"],
    "keyfitz": ("1.49", "1.59", "1.13", "1.18"),
    "normal": ("1.52", "1.61", "1.16", "1.21"),
    "type3": ("1.49", "1.57", "1.08", "1.23"),
    "type1": ("1.41", "1.48", "1.13", "1.19"),
    # This row is in the text of his last section.
    "trial": ("1.41", "1.42", "1.14", "1.19"),
}
