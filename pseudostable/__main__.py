"""`python -m pseudostable`."""

from .cli.main import main

main()
