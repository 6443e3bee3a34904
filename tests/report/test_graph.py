from proofcheck.report.graph import nodes_of


def statement(label, *uses, status="proved", kind="lemma", assumes=()):
    return {"label": label, "uses": uses, "status": status, "kind": kind, "assumes": assumes}


def edges(*statements):
    nodes = nodes_of([*statements, *(statement(f"Remark {number}") for number in range(20))])
    return {(p.statement["label"], node.statement["label"]) for node in nodes for p in node.premises}


def test_steps_and_definitions_fold_away_and_implied_arrows_go():
    assert edges(
        statement("(1)", kind="definition", status="assumed"),
        statement("Lemma 1", "(1)"),
        statement("Lemma 2, a step", "Lemma 1"),
        statement("Lemma 2", "Lemma 2, a step"),
        statement("Lemma 3", "Lemma 1", "Lemma 2"),
    ) == {("Lemma 1", "Lemma 2"), ("Lemma 2", "Lemma 3")}


def test_a_repair_is_not_folded_into_what_it_repairs():
    assert edges(
        statement("A", kind="assumption", status="assumed"),
        statement("Lemma 1, a step"),
        statement("Lemma 1", "Lemma 1, a step", status="refuted"),
        statement("Lemma 1, repaired", "Lemma 1, a step", "A", assumes=["A"]),
    ) == {
        ("Lemma 1, a step", "Lemma 1"),
        ("Lemma 1, a step", "Lemma 1, repaired"),
        ("A", "Lemma 1, repaired"),
    }


def test_folding_closes_no_circle():
    assert edges(
        statement("Lemma 1, a step"), statement("Lemma 2", "Lemma 1, a step"), statement("Lemma 1", "Lemma 2")
    ) == {("Lemma 1, a step", "Lemma 2"), ("Lemma 2", "Lemma 1")}
