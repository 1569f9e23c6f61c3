"""Why each step is asked, for an owner who has not read the standard."""

_CURVE = (
    "GZ is the lever with which the boat pulls itself upright at each angle of heel. A "
    "downflooding angle is the heel at which an opening goes under."
)
_AFLOAT = (
    "A swamped boat is held up by the water that its materials, tanks and foam displace. That has "
    "to outweigh the boat and its load, with some to spare."
)
WHY = {
    "boat": "A boat with a deck and a cabin is judged by its stability curves, an open boat by "
    "practical tests, and a multihull by the wind and waves that it can stand.",
    "option": "The standard has several ways to show that a boat is safe enough, and calls them "
    "options. You are asked only for what yours needs. Keelmark still reports the best category "
    "that your figures show by any option.",
    "masses": "A boat behaves differently light and laden, so it is checked both ways. Give a row "
    "to the empty boat, and one to each kind of thing aboard. The crew is added for you.",
    "openings": "Downflooding is water getting into the hull. These can only be inspected, so "
    "answer for the boat as it is. “Not known” leaves the category undecided.",
    "height": "The lower an opening, the smaller the wave or the heel that floods it. The lowest "
    "one is enough to begin with. If it is too low, listing each opening may earn an allowance.",
    "cockpit": "Water that stays in the cockpit after a knockdown weighs the boat down just when "
    "it needs to come up.",
    "minimum_operating": f"This is the boat at its lightest under sail. {_CURVE}",
    "loaded_arrival": f"This is the laden boat at the end of a trip, with its tanks low. {_CURVE}",
    "knockdown": "This shows that a boat laid flat by a gust comes back up by itself.",
    "stiffness": "The pull that it takes to heel the boat tells how much wind it can stand before "
    "it takes in water. That wind goes on its reefing sign.",
    "capsize": "A boat that is expected to capsize has to stay afloat, and its own crew has to be "
    "able to right it and get back aboard.",
    "righting": "A multihull resists the wind until a hull lifts or its bows go under. These "
    "figures give the most that it can resist in each direction.",
    "wind": "A multihull gives little warning before it capsizes, so its crew needs a table of "
    "when to reef. Give each sail of a combination its own row, under one combination name.",
    "recesses": "A recess is any hollow open to the sky that can hold water, such as a cockpit or "
    "an anchor well. Small ones, and those that drain freely, may be exempt.",
    "buoyancy": _AFLOAT,
    "flotation": _AFLOAT,
    "inversion": "A capsized multihull usually stays upside down, and is then the crew’s shelter.",
    "water": "Water that gets in has to find its way to where it can be pumped or bailed out.",
    "manual": "The further away a sign is read from, the larger it has to be. Without a distance, "
    "the signs are drawn at the largest size.",
}
