"""A network that depends on most of what an .inp can say, and other spellings of it that EPANET accepts.

In the template, a keyword's small letters may be left off, `<a|b>` is a choice, and `@90` is a time of 90 minutes.
`~WORD` is a word that EPANET does not look at, and `^1320` is a clock time. Ids are in braces.
"""

import re

TEMPLATE = """[JUNCTIONS]
{J1} 10 5 {day}
{J2} 12 10
{J3} 15 <8|0|99>
{J4} 8 4
{J5} 9 2
{J6} 9 2
{J7} 9 2
[RESERVOIRS]
{R} 20 {tide}
[TANKS]
{T} 50 5 1 10 15 <|0|0 *|0 * NO>
{U} 48 5 1 10 15 0 {volume} <|YES>
[PIPES]
{P2} {J1} {J2} 600 200 100 2 <|OPEN>
{P3} {J2} {J3} 500 150 100 <|0> CV
{P4} {J1} {J3} 900 150 <100|130|>
{P5} {J3} {T} 300 150 100
{P6} {J2} {U} 900 100 100
{P7} {J1} {J2} 900 100 100 <|1> CLOSED
8a {J1} {J2} 900 100 100
[PUMPS]
{X} {R} {J1} <HEAD {lift} SPEEd 1.1|SPEEd 1.1 HEAD {lift}>
{Y} {R} {J1} HEAD {lift} PATTern {tide}
[VALVES]
{PR} {J2} {J4} 100 PRV 30 1
{TC} {J2} {J5} 50 TCV <30|>
{GP} {J3} {J6} 50 GPV {loss}
{PB} {J3} {J7} 50 PBV 3
[DEMANDS]
{J3} 4 {day}
{J3} 2
[EMITTERS]
{J4} 0.5
[STATUS]
<8a|7 9|8x 8y> CLOSED
<{P2} 0|{P7} 1|{Y} OPEN>
{TC} 40
[PATTERNS]
{day} 1 1.5 0.5
{tide} 1 0.9
{usual} 1.2 0.7
{usual} 1 0.4
[CURVES]
{lift} 30 45
{loss} 0 0
{loss} 10 8
{volume} 0 0
{volume} 12 2000
[CONTROLS]
~LINK {P4} <CLOSED|0> ~AT TIME @120
~LINK {P4} <OPEN|1> ~AT CLOCKTIME ^1380
~LINK {PR} 25 ~IF ~NODE {T} ABOVE 5.1
[RULES]
RULE 1
IF SYSTEM CLOCKTIME >= ^1320
AND SYSTEM CLOCKTIME <≤|BELOW> <24|24:00|25>
AND <TANK|NODE|RESERvoir|JUNCtion> {T} <LEVEL|PRESSURE> <ABOVE|≥> 2
OR <LINK|PIPE|VALVE> {P2} FLOW ABOVE 500
THEN ~PIPE {P7} ~STATUS ~IS OPEN
AND ~VALVE {TC} ~SETTING ~IS 300
ELSE ~PIPE {P7} ~STATUS ~IS CLOSED
PRIOrity 2
RULE 2
IF JUNCtion {J1} <HEAD|GRADE> ABOVE 5
AND VALVE <{PR}|{TC}|{PB}> <STATUS|SETTING> <IS ACTIVE|= ACTIVE|NOT OPEN>
AND VALVE {GP} STATUS IS OPEN
AND SYSTEM TIME ABOVE @90
AND NODE {J2} DEMAND BELOW 99
THEN ~PIPE 8a ~STATUS ~IS OPEN
[TIMES]
DURAtion <|OF RUN> @300
HYDRaulic ~TIMESTEP @30
PATTern <TIMEstep|TIME STEP> @120
PATTern STARt @120
REPOrt TIMEstep @60
RULE ~TIMESTEP @15
STARt ~CLOCKTIME ^1200
[OPTIONS]
UNITs <LPS|SI>
<PRESSURE METERS|PRESSURE|VISCosity>
HEADLoss <H-W|>
SPECific ~GRAVITY 1
PATTern {usual}
<PATTern|TRIALs 100>
DEMAND ~MULTIPLIER 1.2
EMITter ~EXPONENT 0.6
DEMAND MODEL PDA
MINImum ~PRESSURE 5
REQuired ~PRESSURE 60
PRESSURE EXPonent 0.7
[END]
"""
_ID_FORMS = ("{}", "{}", "{}-1.x", "東\u3000{}", "a\xa0{}", "é{}", "{}'#")


def respell(chance):
    """Return the text of one spelling, drawn with a `random.Random`."""
    text = re.sub(r"<([^<>]*\|[^<>]*)>", lambda found: chance.choice(found[1].split("|")), TEMPLATE)
    ids = {name: chance.choice(_ID_FORMS).format(name[1:-1]) for name in sorted(set(re.findall(r"{\w+}", text)))}
    lines = []
    for line in text.replace("≤", "<=").replace("≥", ">=").splitlines():
        words = [ids.get(word) or _respell_word(word, chance) for word in line.split()]
        lines.append(chance.choice(["", " ", "\t"]) + chance.choice([" ", "\t", "   "]).join(words))
        lines[-1] += chance.choice(["", "", " ", ";", " ; [END] 5", "\n", "\n;a note"])
    return chance.choice(["\n", "\r\n"]).join(lines) + "\n"


def _respell_word(word, chance):
    if word[0] == "@":
        hours, minutes = divmod(total := int(word[1:]), 60)
        forms = [f"{total / 60}", f"{hours}:{minutes:02}", f"{hours}:{minutes}:00", f"0:{total}"]
        return chance.choice([*forms, f"{total} MIN", f"{total} minutes", f"{60 * total} Sec", f"{total / 60} HOURS"])
    if word[0] == "^":
        hours = int(word[1:]) // 60
        return chance.choice([f"{hours}", f"{hours}:00", f"{hours - 12} PM", f"{hours - 12}:00 pm", f"{hours} hours"])
    if word[0] == "~":
        return chance.choice([word[1:], word[1:3], "WHEN", "factor"])
    if re.fullmatch(r"\d+\.\d+", word):
        return chance.choice([word, f"+{word}", f"{float(word):e}", f"{word}00"])
    if word[0].isdigit():
        return word
    least = len(word.rstrip("abcdefghijklmnopqrstuvwxyz"))
    word = word[: chance.randint(least, len(word))] + "s" * (word.isalpha() and chance.random() < 0.1)
    return chance.choice([word.upper(), word.lower(), word.title()])
