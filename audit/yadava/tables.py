"""The numbers of Yadava, Shruti and Pandey (2014), as printed in the available text.

Each is a string, because its last digit says how it was rounded.
"""

INPUTS = {
    "b": "0.0238",
    "r": "0.016",
    "R_0": "1.546",
    "e_0": "65.3",
    "mu": "28",
    "variance": "50.06",
}
STABLE_MEAN_AGE = "28.19"
AGES = {"alpha": 15, "beta": 50}
APPENDIX = (
    {"asfr": "0.116", "eligible": "0.723", "m": "0.856"},
    {"asfr": "0.231", "eligible": "0.959", "m": "0.846"},
)
"""The rows of Appendix A for ages 15-19 and 20-24."""
GENERATION = "28"
"""The average length of a generation, which the text offers in place of log(R0)/r."""
GAIN = "0.001"
YEARS = (5, 10, 15)
# The two-level header is damaged. Its columns are read from left to right.
TABLE1 = {
    "coale": ("1.229", "1.179", "1.226"),
    "ryder": ("1.083", "1.130", "1.179"),
    "kulkarni-linear": ("1.084", "1.132", "1.183"),
    "kulkarni-exponential": ("1.065", "1.074", "1.173"),
    "yadava-m12": ("1.071", "1.117", "1.154"),
    "yadava-m13": ("1.042", "1.078", "1.180"),
    "keyfitz": ("1.046",),
    "yadava-m11": ("1.062", "1.173", "1.133"),
    "yadava-m2": ("1.081", "1.130", "1.165"),
    "yadava-m3": ("1.080", "1.175", "1.135"),
    "yadava-m5": ("1.173",),
    "yadava-m6": ("1.069",),
    # Headed M9, which the text never defines.
    "yadava-m7": ("1.2794",),
}
TABLE2 = {
    (0, 5): "1.043",
    (0, 10): "1.110",
    (0, 15): "1.134",
    (5, 10): "1.040",
    (5, 15): "1.062",
    (10, 15): "1.094",
}
"""M1, by A1 and A2."""
TEXT = {
    "yadava-m1": "1.134",
    "yadava-m5": "1.414",
    "yadava-m6": "1.069",
    "yadava-m7": "1.083",
}
TEXT_YEARS = (5, 10)
EXCESS = {"yadava-m5": "27", "yadava-m7": "4"}
"""Per cent above Keyfitz."""
