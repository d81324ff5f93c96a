namespace TemplateDesign.Verifier;

/// <summary>What one variation or several take of up to eight templates: the slots on each, then the appearances.</summary>
internal readonly record struct Column(Vector256<short> Entries)
{
    public const int MostTemplates = 8;

    /// <summary>A variation has one appearance on each template that it is on, but they count only if they are capped.</summary>
    public static Column Of(Vector128<short> slots, Part part) =>
        new(Vector256.Create(slots, part.CapsVariations ? Vector128.Min(slots, Vector128<short>.One) : default));

    public static Column operator +(Column a, Column b) => new(a.Entries + b.Entries);

    public override int GetHashCode() => Entries.AsInt64().GetHashCode();
}

/// <summary>Each template's price for a slot and an appearance. No plan's columns cost more than its templates hold.</summary>
internal readonly record struct Prices(Vector256<int> OfSlot, Vector256<int> OfAppearance)
{
    /// <summary>Vectors do not check for overflow. At this price, twice the most that templates can hold fits 32 bits.</summary>
    public const int Most = 50_000;

    /// <summary>Entries past those given are 0.</summary>
    public static Prices Of(int[] ofSlot, int[] ofAppearance) =>
        new(Vector256.Create([.. ofSlot, .. new int[8]]), Vector256.Create([.. ofAppearance, .. new int[8]]));

    public int Of(Column column) =>
        Vector256.Sum((Vector256.WidenLower(column.Entries) * OfSlot) + (Vector256.WidenUpper(column.Entries) * OfAppearance));

    public long OfAll(Part part) => (part.Slots * Vector256.Sum(OfSlot)) + (part.MaxVariations * Vector256.Sum(OfAppearance));

    /// <summary>If there is no column, it is more than any templates hold.</summary>
    public long OfCheapest(List<Column> columns) => columns.Count == 0 ? 1L << 46 : columns.Min(Of);
}

/// <summary>Each class's columns in a region: those that make enough at some corner, and not too much at some corner.</summary>
internal sealed record Columns(Region Region, bool AreFull, List<Column>[] ByClass)
{
    public static Columns Of(Region region, bool areFull, Effort effort)
    {
        var (part, (size, corners)) = (region.Part, region.Shape());
        var (byClass, listed) = (Several<List<Column>>(part.Classes.Length, () => []), 0);

        // By template and corner, times the corner's divisor: the run, and what is still missing before that template.
        long[][] runs = [.. Enumerable.Range(0, size).Select(j => corners.Select(corner => corner.Runs[j]).ToArray())];
        long[][] missing = Several(size + 1, () => new long[corners.Count]);
        long[] longest = [.. runs.Select(row => row.Select((run, v) => DivideUp(run, corners[v].Divisor)).Append(1).Max())];
        long[] reach = [.. Enumerable.Range(0, size + 1).Select(j => part.Slots * longest[j..].Sum())];

        // The others need their least from the same slots, so no variation is made further over than the whole has to spare.
        long spare = part.Spare(corners.Select(corner => corner.Runs.Sum() / corner.Divisor).Append(0).Max());
        foreach (var (one, list) in part.Classes.Zip(byClass))
        {
            missing[0] = [.. corners.Select(corner => one.Least * corner.Divisor)];
            long[] tolerance = [.. corners.Select(corner => Math.Min(one.Most - one.Least, spare) * corner.Divisor)];
            Extend(one, list, tolerance, default, 0, one.Least, part.MaxTemplatesPerVariation);
        }

        return new(region, areFull, byClass);

        // Adds slots on template j to a column that has so many uses left, and lacks the rest even at the longest runs.
        void Extend(VariationClass one, List<Column> list, long[] tolerance, Vector128<short> start, int j, long rest, long uses)
        {
            var (before, after, run, isLast, goesOn) = (missing[j], missing[j + 1], runs[j], j + 1 == size, true);
            long most = uses > 0 && (one.Inks == 0 || region.MayHold(j, one)) ? part.Slots : 0;
            for (long slots = Math.Max(0, DivideUp(rest - reach[j + 1], longest[j])); slots <= most && goesOn; slots++)
            {
                effort.Spend(10 + (2 * run.Length), listed);
                bool isEnough = false, isWithin = false;
                for (int v = 0; v < run.Length; v++)
                {
                    long left = after[v] = before[v] - (slots * run[v]);
                    isEnough |= left <= 0;
                    isWithin |= -left <= tolerance[v];
                }

                var column = start.WithElement(j, (short)slots);
                if (isWithin && isEnough && (isLast || !areFull))
                {
                    list.Add(Column.Of(column, part));
                    listed++;
                }
                else if (isWithin && !isLast)
                {
                    Extend(one, list, tolerance, column, j + 1, rest - (slots * longest[j]), uses - Math.Min(slots, 1));
                }

                // Unless templates are taken to be full, a column that makes enough stands for all that add slots to it.
                goesOn = isWithin && (areFull || !isEnough);
            }
        }
    }
}
