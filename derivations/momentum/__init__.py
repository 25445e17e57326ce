"""The momentum of pseudostable populations (Feichtinger, Rau and Novák, 2023)."""
