import sys

from wopt.cli import main

sys.exit(main())
