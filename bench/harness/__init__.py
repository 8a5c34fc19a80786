"""What race.py, suite.py and scaling.py share.

Whatever reads a whole instance runs in a process of its own: a child's peak memory is never reported
as less than its parent's, and highspy and ortools cannot share a process.
"""
