using TemplateDesign.Solving.Methods.Cp;
using TemplateDesign.Solving.Model;

namespace TemplateDesign.Solving.Planning;

/// <summary>
/// Cuts the totals that could still beat the recommended plan into bands, and keeps track of them until each is closed.
/// </summary>
internal sealed class BandQueue(PlannerSetup setup, Ledger ledger)
{
    private const int RowsAtOnce = 3;

    // CP-SAT cannot resume, so its units start long and may outgrow the slice.
    private const long FirstCpEffort = 1_000 * Budget.Millisecond, MostCpEffort = 64 * FirstCpEffort;

    /// <summary>The first band that no unit is searching: fewest templates first, then fewest sheets.</summary>
    public (Row Row, OpenBand Band)? Take()
    {
        // With few templates allowed, their count is the only one that matters. With many, a smaller one may reach the floor.
        long first =
            Math.Max(setup.FewestTemplates, setup.Objective == Objective.FewestSheets ? Math.Min(4, ledger.MostTemplates) : 1);
        int last = Math.Min(setup.SearchableTemplates, ledger.MostTemplates), rows = 0;
        for (int t = (int)Math.Min(first, last + 1); t <= last && rows < RowsAtOnce; t++)
        {
            long cap = ledger.Cap(t), bound = ledger.Bound(t);
            if (bound > cap)
            {
                last = t >= ledger.Recommended?.Templates && cap < setup.Floor ? t : last;
                continue;
            }

            rows++;
            var row = ledger.RowFor(t);
            if ((row.Open.Find(band => band.Unit is null) ?? NextBand(row, bound, cap)) is { } found)
            {
                return (row, found);
            }
        }

        return null;
    }

    /// <summary>Replaces the unit's band with what the unit left of it.</summary>
    public void Close(WorkUnit unit, UnitOutcome outcome)
    {
        var row = ledger.RowFor(unit.Templates);
        int place = row.Open.FindIndex(band => band.Unit == unit.Id);
        var band = row.Open[place];
        row.Open.RemoveAt(place);
        long min = Math.Max(band.Min, outcome.Bound), effort = Math.Min(2 * band.Effort, setup.SliceEffort);
        for (int part = 0; part < outcome.Parts; part++)
        {
            row.Open.Insert(place + part, new() { Min = min, Max = band.Max, Effort = effort, Part = new(unit.Id, part) });
        }

        if (outcome.Parts > 0 || min > band.Max)
        {
            return;
        }

        // With no parts to resume, halve the band by total; once it is one total wide, try harder.
        // Where CP-SAT branches on the slots first, each half would take it nearly as long as the whole.
        bool whole = setup.Method == SolveMethod.Cp && band.Max / setup.Step > CpSearch.FewSteps;
        long middle = whole ? band.Max : min + ((band.Max - min) / setup.Step / 2 * setup.Step);
        effort = Math.Min(2 * band.Effort, MostCpEffort);
        row.Open.Insert(place, new() { Min = min, Max = middle, Effort = effort, Part = band.Part });
        if (middle < band.Max)
        {
            row.Open.Insert(place + 1, new() { Min = middle + setup.Step, Max = band.Max, Effort = effort, Part = band.Part });
        }
    }

    /// <summary>
    /// Cuts off what can no longer beat the recommended plan, and what is proved elsewhere. Lists the units that had
    /// it.
    /// </summary>
    public List<int> Trim()
    {
        List<int> pointless = [];
        foreach (var row in ledger.Findings.Rows.Where(row => row.Open.Count > 0))
        {
            long cap = ledger.Cap(row.Templates), bound = ledger.Bound(row.Templates);
            foreach (var band in row.Open)
            {
                // What is cut off above was never searched, so the row no longer covers it.
                if (band.Max > cap)
                {
                    row.Covered = Math.Min(row.Covered, Math.Max(band.Min, cap + setup.Step));
                    band.Max = cap;
                }

                if (band.Max < Math.Max(band.Min, bound) && band.Unit is { } unit)
                {
                    pointless.Add(unit);
                }
            }

            row.Open.RemoveAll(band => band.Max < Math.Max(band.Min, bound));
        }

        return pointless;
    }

    private OpenBand? NextBand(Row row, long bound, long cap)
    {
        long min = Math.Max(row.Covered, bound), step = setup.Step, above = min - setup.Floor;
        if (min > cap)
        {
            return null;
        }

        // Where a step is a fair share of the whole, the first few totals each get a unit: the paper's fixed Production.
        // After that the bands widen fast, as each repeats much of the work of the one below.
        long width = step * 200 >= setup.Floor && above < 4 * step ? 0 : Math.Max(setup.Floor / 50, 3 * above) / step * step;
        long max = min + (2 * width) >= cap ? cap : min + width;
        long effort = setup.Method == SolveMethod.Cp ? FirstCpEffort : setup.SliceEffort / 32;
        var band = new OpenBand { Min = min, Max = max, Effort = effort };
        row.Covered = max + step;
        row.Open.Add(band);
        return band;
    }
}
