"""`python -m reportgen`, for where the command is not on the PATH."""

from reportgen.cli import main

if __name__ == "__main__":
    main()
