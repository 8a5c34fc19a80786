import signal

# A shell starts background jobs with Ctrl-C ignored, which would leave the tests of it waiting for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)
