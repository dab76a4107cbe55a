import sys

from logger.cli import main

sys.exit(main())
