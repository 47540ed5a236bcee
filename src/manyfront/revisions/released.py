"""The digests under which release 0.1.0 stored and recorded its runs. Never change them.

That release identified code by its syntax tree. Its digests are now the names of revision 1.
"""

SCORING = "39ba6925c0a96dd5"  # in a record, it says that the definitions of its columns hold
OPERATORS = "40837af4f8550705"  # a part of the digest of every user's file


def _series(prefix: str, last: int) -> list[str]:
    return [f"{prefix}{number}" for number in range(1, last + 1)]


_DTLZ = [*_series("DTLZ", 7), *_series("Minus-DTLZ", 4), *_series("ScaledDTLZ", 2), "ConvexDTLZ2"]

FIRST_REVISION = {
    "algorithm": {
        "1by1EA": "b79c21cec7eebcde",
        "1by1EA-norm": "4014db8d1b9e7c85",
        "1by1EA-II": "67d41b1bd29b1683",
        "PAEA": "dcbbe1c66661c5a6",
        "MaOEA-DDFC": "8a3f3d245ee3f075",
        "BiGE": "816ac1cb0983600c",
        "e-MOEA": "28c4c19c0acb2be0",
        "EFR-RR": "c0a1404bba0f3293",
        "GrEA": "e3fead2c9e1df995",
        "GWASF-GA": "693575f380d8e920",
        "HypE": "390484460e0c4127",
        "KnEA": "b12f3b7123ec7dad",
        "MOEA/D": "7dd7bcd16c370ca4",
        "MOEA/D-ACD": "476c4456fc6596a1",
        "MOEA/D-AWA": "a9801a99458792c7",
        "MOEA/D-TPN": "169b3a6a50ab786a",
        "MOEA/DD": "1c87a1f6c89d4b15",
        "MOMBI-II": "39c022320d6876c4",
        "MSOPS": "70800831acf4c5fd",
        "NSGA-III": "11900f9a2b758671",
        "PICEA-g": "b78a0d37914238ad",
        "SPEA2+SDE": "09b2991bd745a883",
    },
    "problem": {
        **dict.fromkeys(_DTLZ, "7f34f2dc7580066f"),
        **dict.fromkeys(_series("WFG", 9) + _series("Minus-WFG", 9), "de50f87791c4a80e"),
        **dict.fromkeys(_series("F", 9), "e7421e5069348ce7"),
        **dict.fromkeys(["RE41", "RE42", "RE61", "RE91"], "f0c175947eb769d6"),
        "Pareto-Box": "f905bf8ffb2613af",
    },
    "engine": {
        "run": "14587aa998394e8a",
        "pymoo algorithms": "a73a6043a6251a1d",
        "pymoo problems": "a73a6043a6251a1d",
    },
}
