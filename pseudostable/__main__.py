"""`python -m pseudostable`."""

from pseudostable.cli.main import main

main()
