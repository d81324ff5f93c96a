using System.Numerics;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Rows;

namespace TemplateDesign.Formats.Tables.Evidence;

/// <summary>A way to take some of a list's lines for sums of the others, found by arithmetic alone.</summary>
internal sealed class Outline
{
    private const int Deepest = 4;

    // A total nearly always closes its list, while chance puts a sum anywhere.
    private const double AtFoot = 20;

    private readonly bool upward;
    private readonly List<Pattern> patterns = [];

    private Outline(List<Line> lines, bool upward = false) => (Lines, this.upward) = (lines, upward);

    /// <summary>The sums and their parts.</summary>
    public List<Line> Lines { get; }

    public List<Line> Sums { get; } = [];

    /// <summary>Each sum that stands over its parts, with those parts. Inner ones come first.</summary>
    public List<List<Line>> Headed { get; } = [];

    /// <summary>Its sums take in every row. Running sums need not, so chance has many more places to make one.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>
    /// Roughly, the odds against such sums coming about by chance. A ratio that comes again, as sizes do in each colour, counts
    /// once. A running sum that is written twice, as on two pages, says much.
    /// </summary>
    public double OddsByFigures => patterns.Distinct().Aggregate(Weight, (odds, sum) => odds * sum.Odds);

    /// <summary>The same, counting where the sums stand too.</summary>
    public double Odds => OddsByFigures * (IsWhole && patterns is [{ Parts: > 2 }] && Sums[0] == Lines[^1] ? AtFoot : 1);

    private double Weight => !IsWhole ? 0.125 : patterns.Distinct().ToList() is [{ Parts: 2 }] ? 0.25 : 1;

    /// <summary>Each outline that fits: running sums, or sections with their sums first or last, perhaps under a total.</summary>
    public static IEnumerable<Outline> AllOf(List<Line> lines)
    {
        List<Outline?> outlines = [];
        foreach (bool upward in (bool[])[false, true])
        {
            for (int depth = 1; depth <= Deepest; depth++)
            {
                outlines.Add(new Outline(lines, upward).Nested(depth, closed: false));
                outlines.Add(new Outline(lines, upward).Nested(depth, closed: true));
            }
        }

        return outlines.Append(new Outline(lines).Running()).OfType<Outline>()
            .Where(outline => lines.Count > 2 && outline.Sums is not [] && outline.Sums.TrueForAll(sum => sum.IsOpen));
    }

    private static long ValueOf(Line line) => (long)Math.Min(line.Items, Limits.Quantity * Units.Thousand);

    private Line At(int step) => Lines[upward ? ^(step + 1) : step];

    /// <summary>Sums that are carried from page to page, or that close some sections only.</summary>
    private Outline Running()
    {
        Tally all = default, section = default;
        foreach (var line in Lines)
        {
            long value = ValueOf(line);
            var parts = section.Parts > 1 && section.Sum == value ? section : all;
            bool isSum = parts.Parts > 1 && parts.Sum == value;
            IsWhole = isSum && parts == all;
            if (isSum)
            {
                Add(line, parts, again: section.Parts == 0);
            }

            (all, section) = isSum ? (all, default) : (all.With(value), section.With(value));
        }

        return this;
    }

    /// <summary>Null unless the whole list is such sections. If it is closed, their total is at its other end.</summary>
    private Outline? Nested(int depth, bool closed)
    {
        int next = 0, end = Lines.Count - (closed ? 1 : 0);
        Tally sections = default;
        while (next < end)
        {
            sections = sections.With(ValueOf(At(next)));
            if (!Take(ref next, end, depth))
            {
                return null;
            }
        }

        if (closed && end > 0 && sections.Sum == ValueOf(At(end)))
        {
            Add(At(end), sections);
            return this;
        }

        return closed ? null : this;
    }

    /// <summary>Passes over one row and, at a depth above 0, the rows that add up to it.</summary>
    private bool Take(ref int next, int end, int depth)
    {
        int first = next++;
        long sum = ValueOf(At(first));
        if (depth == 0 || sum == 0)
        {
            return true;
        }

        Tally parts = default;
        while (next < end && parts.Sum < sum)
        {
            parts = parts.With(ValueOf(At(next)));
            if (!Take(ref next, end, depth - 1))
            {
                return false;
            }
        }

        Add(At(first), parts);
        if (!upward)
        {
            Headed.Add(Lines[first..next]);
        }

        return parts.Sum == sum;
    }

    private void Add(Line sum, Tally parts, bool again = false)
    {
        Sums.Add(sum);
        patterns.Add(new(parts.Parts, parts.Odds * (again ? 4 : 1)));
    }

    private sealed record Pattern(int Parts, double Odds);

    /// <summary>The unit is the parts' greatest common divisor.</summary>
    private readonly record struct Tally(int Parts, long Sum, long Unit, long Largest)
    {
        /// <summary>
        /// They grow with the steps of the unit that the sum takes: 100 + 200 = 300 says little, and 137 + 263 = 400 much. They
        /// also grow as the sum outdoes its largest part, since few orders have one product far ahead of all the rest.
        /// </summary>
        public double Odds => Parts == 0 ? 1 : Sum / Unit * Math.Pow((double)Sum / Largest, Math.Min(Parts, 4));

        public Tally With(long value) => value == 0 ? this
            : new(Parts + 1, Sum + value, (long)BigInteger.GreatestCommonDivisor(Unit, value), Math.Max(Largest, value));
    }
}
