"""An invented booklet for the ship in `arrangement`, with the gaps that real ones have. Lengths are from midships."""

import xlsxwriter

HYDROSTATICS = [
    ["Displacement (ton)", "Draft (m)", "KMT (m)", "LCF (m)", "LCB (m)", "GM_min", "KG_max"],
    [5210, 3.5, 14.90, 0.9, 1.40, 1.6, 13.30],
    [6080, 4.0, 14.05, 0.6, 1.30, 1.5, 12.55],
    [6975, 4.5, 13.42, 0.2, 1.18, 1.4, 12.02],
    [7895, 5.0, 12.96, -0.3, 1.03, 1.3, 11.66],
    [8845, 5.5, 12.63, -0.9, 0.85, 1.2, 11.43],
    [9825, 6.0, 12.40, -1.6, 0.64, 1.1, 11.30],
    [10835, 6.5, 12.25, -2.4, 0.40, 1.0, 11.20],
]
TANKS = [
    ["name", "max_vol", "aft_end", "fore_end", "lcg", "tcg", "min_vcg", "max_vcg"],
    ["Fore peak", 250, 45, 55, 50, 0, 0.3, 3.65],
    ["2 bottom port", 288, -7, 23, 8, -5, 0, 0.8],
    ["2 bottom starboard", 288, -7, 23, 8, 5, 0, 0.8],
    ["Aft peak", 230, -49, -41, -45, 0, 4, 5.75],
]
CONSUMABLES = [
    ["Tank", "Capacity m3", "Fill %", "Density t/m3", "LCG", "TCG", "VCG", "FSM"],
    ["Fuel port", 250, 80, 0.95, -10, -4, 2, 150],
    ["Fuel starboard", 250, 80, 0.95, -10, 4, 2, 150],
    ["Fresh water", 120, 100, 1, 20, 0, 5, ""],
]


def text(table, separator="\t"):
    return "\n".join(separator.join(map(str, cells)) for cells in table)


def save_workbook(path):
    """Each table has a sheet, and stands under a title and a line of particulars."""
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Cover").write_row(0, 0, ["Trim and stability booklet"])
        for name, table in (
            ("Fuel and water", CONSUMABLES),
            ("Ballast", TANKS),
            ("Hydrostatics", HYDROSTATICS),
        ):
            sheet = book.add_worksheet(name)
            for at, cells in enumerate([[name], ["Trim", 0, "Density", 1.025], [], *table]):
                sheet.write_row(at, 1, cells)
    return path
