"""The momentum of pseudostable populations: checked derivations and certified numbers."""
