"""What can only be inspected, in our own words, under its clause number."""

DECLARATIONS = {
    "6.2.1": "Hatches, windows, seacocks and other openings meet clause 6.2.1",
    "6.11": "Water inside reaches a pump or a place for bailing, as clause 6.11 asks",
    "6.1.4": "The figures given are the worst for any amount and position of the ballast",
    "5.1": "The list of masses is complete, and ISO 14946 allows room for the crew limit",
    "6.2.1.1": "Windows, hatches and doors meet ISO 12216 for the category sought, and a low "
    "keel casing on a habitable boat keeps out spray",
    "6.2.1.2": "Nothing that opens in the hull side is within 0.2 m of the loaded waterline "
    "(0.1 m in category D, and for an escape hatch in category C)",
    "6.2.1.3": "Apart from exhausts and high built-in drains, pipes that can lie under water have "
    "ISO 9093 seacocks and cannot flood the boat, and the manual explains them",
    "6.2.1.4": "Engine wells, keel casings and other openings inside the boat were counted",
    "6.2.1.5": "Only essential vents cannot be shut. They keep out spray, and are outside Area I "
    "of ISO 12216",
    "6.2.1.6": "Each opening left out of the downflooding figures is one that 6.2.1.6 excuses",
    "6.3.1": "Every recess is listed, and those that drain into each other are listed as one. "
    "Side decks that join two are as open as clause 6.3.1 asks",
    "6.5.2": "The wind speed table is posted aboard and in the manual, and the capsize and "
    "reefing signs are at the helm",
    "6.7.2": "The knockdown test was in calm water at light craft, with sails stowed and any "
    "board that cannot be locked down raised",
    "6.7.5": "The knockdown levers assume an open main hatch, and water wherever it could enter",
    "6.7.6": "The knockdown was to the side that floods first, or to both sides",
    "6.8.2.1": "The heeling test was at light craft with 75 kg by the helm, sails stowed, and any "
    "board that cannot be locked down raised",
    "6.8.4.3": "The manual gives the wind speed for reefing, and what may follow from not reefing",
    "6.8.4.4": "The reefing sign is at the helm",
    "6.9.2": "Compartments counted as buoyancy are watertight, and their closures are marked on "
    "both sides to be kept shut under way",
    "6.10.3": "The capsize test was in calm conditions at light craft, with loose gear in place",
    "6.10.4": "The fore-and-aft sails were set for the capsize test",
    "6.10.5": "Boards and keels were down for the capsize test",
    "6.10.7": "The crew in the test was the smallest and lightest that the builder recommends",
    "6.10.8": "The crew righted the boat with no help from outside or from the sea bed",
    "6.10.12": "The capsize sign is fixed where it is easily seen, and the manual covers recovery",
    "6.11.1": "Water inside runs to a pump, to a place for bailing, or overboard",
    "6.11.2": "The means of emptying the bilge meet ISO 15083",
    "6.11.3": "From the helm, water in the bilge can be seen or is signalled",
    "7.5": "The capsize hazards, wind speed table and advice on sails and turning are posted "
    "inside the boat and are in the manual",
    "7.6": "The reefing sign is at the helm, with the capsize sign if the boat is susceptible to "
    "inversion",
    "7.7": "The windage list has the hull, every spar and stowed sail, and each fitting of more "
    "than 0.01 m²",
    "7.12.2": "Upside down, the boat is very likely to float within 10° of level",
    "7.12.3": "Compartments counted as buoyancy are watertight, and so are their closures",
    "7.12.4": "Those closures are marked, on each side that the crew can reach, to be kept shut "
    "under way",
    "7.13.1": "With the boat upside down, every living space has a way to a listed escape",
    "7.13.4": "The inverted waterline is from a test or calculation at maximum load, with no "
    "help from trapped air",
    "7.13.5": "The escapes are as large as ISO 9094 asks, with fixed footholds within its reach",
    "7.13.6": "Escape hatches and panels are in a transom, inner hull side or bridgedeck, and "
    "open from outside too",
    "7.13.7": "The escapes are as far from slamming waves as is practical",
    "7.13.9": "The escapes are as strong as the structure around them has to be",
    "7.13.10": "Each break-out panel has tools that can be reached from both sides, a sign on "
    "both sides, and instructions in the manual",
}

# Each clause that a declaration may name, with the number of its sub-clauses.
_SUB_CLAUSES = {
    **{"5": 4, "6.1": 4, "6.2": 3, "6.2.1": 6, "6.2.2": 2, "6.3": 3, "6.3.2": 4, "6.4": 0},
    **{"6.5": 2, "6.6": 9, "6.7": 6, "6.8": 4, "6.8.2": 4, "6.8.3": 5, "6.8.4": 5, "6.9": 2},
    **{"6.10": 12, "6.11": 3, "7": 13, "7.1": 3, "7.11": 3, "7.12": 5, "7.13": 10, "8": 0},
    **{"A": 0, "B": 3, "C": 3, "C.2": 4, "C.3": 5, "D": 3, "E": 2, "F": 2, "G": 2, "H": 4},
}
CLAUSES = [
    *_SUB_CLAUSES,
    *(f"{clause}.{n + 1}" for clause, count in _SUB_CLAUSES.items() for n in range(count)),
]
