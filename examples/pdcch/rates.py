"""Searches many slots in the bit-exact model, and counts what is found and what is wrong.

Usage: rates.py DESIGN SLOTS.
"""

import sys
from collections import Counter
from pathlib import Path

from receiver import Receiver
from slot import make_slot

if __name__ == "__main__":
    receiver = Receiver(Path(sys.argv[1]))
    counts: Counter[str] = Counter()
    for seed in range(int(sys.argv[2])):
        region, ours = make_slot(seed)
        payloads = [message.payload for message in ours]
        answers = receiver.modelled(region)
        counts["sent"] += len(ours)
        for answer in answers:
            is_believed = receiver.doubt(answer, answers) is None
            counts["found"] += is_believed and answer.message in ours
            counts["passing"] += answer.message.payload not in payloads
            counts["believed"] += is_believed and answer.message not in ours
    print(f"{counts['found']} of our {counts['sent']} messages are found")
    print(f"{counts['passing']} others pass the CRC; {counts['believed']} wrong ones are believed")
