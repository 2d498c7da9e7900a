"""The Python adapter's entry point: `describe` and `build`, and `serve` for the built command."""
import sys

if __name__ == "__main__":
    # Serving starts once for each confirmation, so it imports no more than it needs.
    if sys.argv[1:2] == ["serve"]:
        from haycheck_python.runner import main
    else:
        from haycheck_python.commands import main
    sys.exit(main(sys.argv[1:]))
