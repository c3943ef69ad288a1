"""`python -m mainbreak`."""

from .cli import main

raise SystemExit(main())
