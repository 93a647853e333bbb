#: Name: Tells
#: Version: 1.0.0
#: Description: Remembers who told you something last, and adds /respond.
#: Author: Mudlark

import json
import sys


def do(verb, **fields):
    print(json.dumps({"do": verb, **fields}), flush=True)


do("trigger", name="tell", pattern=r"/^(\w+) tells you/")
do("command", name="respond", summary="Answers the last tell.")
do("action", name="Forget the last tell")
do("ready")

last = None
for line in sys.stdin:
    event = json.loads(line)
    if event["event"] == "trigger":
        last = event
    elif event["event"] == "action":
        last = None
    elif event["event"] == "command" and last:
        do("send", world=last["world"], text=f"tell {last['captures'][1]} {event['text']}")
    elif event["event"] == "command":
        do("echo", world=event["world"], text="Nobody has told you anything.")
