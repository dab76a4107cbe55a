"""One module per command of `efir`, each with `run(args) -> exit status`."""
