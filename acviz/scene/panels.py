"""The panels round the picture: the sentence, the queue, the counts, the pseudocode and the key."""

import re
from collections.abc import Iterator
from html import escape

from acviz.engine import events as ev
from acviz.engine.paths import PathArc, PathStep, Relations
from acviz.engine.queues import Queue, item_key
from acviz.engine.structures import (
    Bounds,
    ConstraintTags,
    Counters,
    Register,
    SupportLists,
)
from acviz.scene.focus import tests_of
from acviz.scene.geometry import Box, Curve
from acviz.scene.markup import arrowhead, badge, icon, label, path, rect, sentence, span, tag
from acviz.scene.tables.picture import has_table_picture, table_key
from acviz.scene.tables.sheets import table_bindings
from acviz.scene.value_marks import arrow, arrow_structures
from acviz.trace.moment import Moment
from acviz.trace.names import count_name
from acviz.trace.narration import Narrator, decision_text
from acviz.trace.table_state import tables_of
from acviz.trace.text import Text
from acviz.trace.topics import lines_lit
from acviz.trace.trace import Trace
from acviz.trace.verdict import Verdict, verdict

_MOST_QUEUE_CARDS = 24
_KEYWORDS = re.compile(r"\b(while|for each|if|else|continue|break|repeat until)\b")
_SIGNS = {"empty": "∅", "solved": "✓", "consistent": "?"}


def verdict_at(moment: Moment) -> Verdict:
    sizes = {moment.trace.names.variable(x): domain.bit_count() for x, domain in enumerate(moment.domains)}
    return verdict(
        sizes,
        [decision_text(moment, decision) for decision in moment.decisions],
        moment.trace.algorithm.consistency,
    )


def paragraph(classes: str, text: Text) -> str:
    return tag("p", classes, sentence(text))


def ending(moment: Moment, last_step: Text) -> list[str]:
    return verdict_lines(verdict_at(moment), last_step)


def verdict_lines(verdict: Verdict, last_step: Text) -> list[str]:
    outcome, headline, reason = verdict
    words = span("sign", _SIGNS[outcome]) + span("name", headline) + " " + escape(reason)
    return [tag("p", f"verdict {outcome}", words), tag("p", "last-step", sentence(last_step))]


def narration(moment: Moment) -> list[str]:
    narrator = Narrator(moment)
    if moment.ending:
        return ending(moment, narrator.sentence())
    if summary := narrator.summary():
        return [paragraph("step summarised", narrator.sentence()), paragraph("summary", summary)]
    return [paragraph("step", narrator.sentence())]


def caption(moment: Moment) -> str:
    """What is in hand, in a few words."""
    what_if = moment.trial and span("what-if", f"What if {decision_text(moment, moment.trial[0])}?")
    return (what_if or "") + _doing(moment)


def _doing(moment: Moment) -> str:
    names = moment.trace.names
    if moment.lost:
        doing, what = "Propagating the loss of", names.value(*moment.lost)
    elif moment.begun and moment.begun.verb == "apply":
        return tag("span", "doing", "Applying " + span("name", names.constraint(moment.begun.arc.constraint)))
    elif moment.begun:
        doing, what = f"{moment.begun.verb.capitalize()[:-1]}ing", names.ends(moment.begun.arc)
    else:
        return ""
    notes = [names.constraint(moment.arc.constraint)] if moment.arc and moment.arc.binary else []
    if tables_of(moment.trace):
        notes = [names.constraint(moment.arc.constraint)] if moment.arc and moment.lost else []
    for tags in moment.trace.structures(ConstraintTags) if moment.arc else ():
        notes += [
            str(word)
            for c, word in moment.cells(tags.name).items()
            if moment.arc and c == moment.arc.constraint
        ]
    under = span("muted", f" ({'; '.join(notes)})") if notes else ""
    return tag("span", "doing", f"{doing} {span('name', what)}{under}")


def shown_queue(trace: Trace) -> Queue[ev.Item]:
    return next(queue for queue in trace.net.queues.values() if not queue.agenda)


def queue_heading(moment: Moment) -> list[str]:
    queue = shown_queue(moment.trace)
    return [tag("h2", "", escape(queue.name)), span("muted", f"{len(moment.waiting(queue.name)):,} waiting")]


def queue_cards(moment: Moment, clickable: bool = True) -> list[str]:
    names, narrator = moment.trace.names, Narrator(moment)

    def card(entry: ev.Push, place: str) -> str:
        title = names.item(entry.item)
        content = span("place", place) + tag(
            "span", "words", span("name", title) + span("why", narrator.cause(entry))
        )
        if place == "now" or not clickable:
            return tag("div", "entry now" if place == "now" else "entry", content, data_name=title)
        return tag(
            "button",
            "entry",
            content,
            data_name=title,
            data_next=item_key(entry.item),
            tabindex=-1,
            title="Take this next",
        )

    waiting = moment.waiting(shown_queue(moment.trace).name)
    cards = [card(moment.popped.entry, "now")] if moment.popped and not moment.ending else []
    cards += [card(entry, str(place)) for place, entry in enumerate(waiting[:_MOST_QUEUE_CARDS], 1)]
    if len(waiting) > _MOST_QUEUE_CARDS:
        cards.append(span("muted rest", f"and {len(waiting) - _MOST_QUEUE_CARDS:,} more"))
    return cards or [span("muted rest", "Nothing is waiting.")]


def live_counts(trace: Trace) -> list[str]:
    wanted = (
        trace.algorithm.counts[0],
        "trials",
        "pair_deletions",
        "revisions",
        "deletions",
        "validity_checks",
        "list_checks",
        "queue_pops",
    )
    return [name for name in wanted if name in trace.result.counts][:4]


def count_box(name: str, amount: int) -> str:
    number = span("number wide" if amount > 99_999 else "number", f"{amount:,}")
    return tag("div", "count", number + span("muted", count_name(name, amount)), data_count=name)


def counts(moment: Moment) -> list[str]:
    return [count_box(name, moment.counts[name]) for name in live_counts(moment.trace)]


def pseudocode(moment: Moment) -> list[str]:
    current, followers = lines_lit(moment)
    return [
        tag(
            "li",
            "current" if i == current else "follows" if i in followers else "",
            span("number", str(i + 1)) + tag("code", "", _KEYWORDS.sub(r"<b>\1</b>", escape(line.text))),
        )
        for i, line in enumerate(moment.trace.pseudocode)
    ]


def bindings(moment: Moment) -> list[str]:
    """What the letters of the pseudocode stand for now."""
    bound = table_bindings(moment) if tables_of(moment.trace) else _arc_bindings(moment)
    if isinstance(arc := moment.arc, PathArc) and arc.via is not None:
        names, step = moment.trace.names, moment.work
        bound = {"X": names.variable(arc.x), "Y": names.variable(arc.y), "Z": names.variable(arc.via)}
        if isinstance(step, PathStep):
            values = (("a", arc.x, step.a), ("b", arc.y, step.b), ("c", arc.via, step.c))
            bound |= {letter: names.bare(x, a) for letter, x, a in values if a is not None}
    return [span("muted", "Now"), *(tag("code", "", escape(f"{k} = {v}")) for k, v in bound.items() if v)]


def _arc_bindings(moment: Moment) -> dict[str, str]:
    names, arc, episode = moment.trace.names, moment.arc, moment.episode
    bound = {
        register.name: str(moment.cells(register.name).get(0, ""))
        for register in moment.trace.structures(Register)
    }
    if arc:
        bound["X"] = names.variable(arc.x)
    if moment.lost:
        bound["Y"] = names.variable(moment.lost[0])
    elif arc and arc.siblings:
        bound["Y"] = names.others(arc)
    if episode:
        bound["a"] = names.bare(episode.arc.x, episode.a)
    if moment.lost:
        bound["b"] = names.bare(*moment.lost)
    if episode and episode.arc.siblings and (episode.tested if moment.lost else tests_of(episode)):
        values = episode.arc.values_in(tests_of(episode)[-1][0]) if tests_of(episode) else []
        bound["c" if moment.lost else "b"] = ", ".join(names.bare(*value) for value in values)
    return bound


def key_entry(drawing: str, words: str, width: int = 50) -> str:
    return tag("span", "key", icon(drawing, width) + escape(words))


def value_key(traces: list[Trace]) -> str:
    return "".join(dict.fromkeys(entry for trace in traces for entry in _value_key(trace)))


def first_view_key(traces: list[Trace]) -> str:
    """The key to the pictures that these runs open on."""
    tabular = [trace for trace in traces if has_table_picture(trace)]
    entries = (key_entry(drawing, words, 26) for trace in tabular for drawing, words in table_key(trace))
    return "".join(dict.fromkeys(entries)) + value_key([trace for trace in traces if trace not in tabular])


def _value_key(trace: Trace) -> Iterator[str]:
    line = Curve.between(-24 + 0j, 24 + 0j)
    yield key_entry(path("allowed quiet", "M-14 0H14"), "allowed pair", 30)
    if trace.structures(Relations):
        yield key_entry(path("check pair", line.path), "pair in hand")
    if "trials" in trace.result.counts:
        aside = rect("", Box(-11, -11, 22, 22), 11) + path("strike", "M-7 7L7 -7")
        yield key_entry(tag("g", "value deleted tentative", aside), "set aside", 26)
    if {"checks", "path_checks"} & trace.result.counts.keys():
        yield key_entry(path("check fail", line.path) + badge(0j, False), "failed check")
        yield key_entry(path("check found", line.path) + badge(0j, True), "support found")
    elif not tables_of(trace):
        yield key_entry(arrow("check kept", line, 15), "support")
    short = Curve.between(-16 + 0j, 16 + 0j)
    pointers = arrow_structures(trace)
    for rank, structure in enumerate(pointers):
        yield key_entry(arrow("pointer second" if rank else "pointer", short), structure.name, 34)
    lists = trace.structures(SupportLists)
    if lists:
        yield key_entry(arrow("pointer", short), "on the list of", 34)
    if trace.structures(Counters):
        yield key_entry(
            tag("g", "counter", rect("", Box(-11, -11, 22, 22), 5) + label("", 0j, "2")), "counter", 26
        )
    elif trace.structures(Bounds):
        yield key_entry(rect("window", Box(-9, -11, 18, 22), 5), "window", 26)
    elif pointers or lists:
        yield key_entry(arrow("check stale", short), "lost support", 34)
    struck = rect("", Box(-11, -11, 22, 22), 11) + path("strike", "M-7 7L7 -7")
    yield key_entry(tag("g", "value deleted", struck), "deleted", 26)


def graph_key(clickable: bool = True) -> str:
    states = (
        ("waiting", 15, "waiting" + " (click to take it next)" * clickable),
        ("in-hand", 22, "in hand"),
        ("done", 10, "done"),
    )
    return "".join(
        key_entry(
            tag("g", f"arc {state}", path("shaft", "M-22 0H22") + arrowhead("head", size / 2, 1, size)), words
        )
        for state, size, words in states
    )
