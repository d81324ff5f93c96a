namespace TemplateDesign.Verifier;

/// <summary>Walks each claim's tree, which is written in prefix order, and notes the claim in its part.</summary>
internal static class Certificate
{
    public const string Header = "template-design-certificate 1";
    private static readonly string[] Words = "claim split cut ink duals empty bound fit full count pack end".Split();

    public static void Check(ReadOnlySpan<byte> text, Part[] parts)
    {
        Require(text.Length <= MostBytes, "The certificate is too large.");
        string start = Encoding.ASCII.GetString(text[..Math.Min(text.Length, 100)]);
        Require(start.Split('\n') is [Header or Header + "\r", _, ..], $"The certificate must start with the line {Header}.");

        // A first pass finds a cut or garbled file before any time goes into mathematics.
        var (open, last) = (0, "");
        ForEachLine(text, line =>
        {
            Require(last != "end" && (open == 0) == (line.Word is "claim" or "end"), "The step is out of place.");
            Require(Words.Contains(last = line.Word), "There is no such step.");
            open += last switch { "claim" or "split" or "cut" or "ink" => 1, "duals" or "end" => 0, _ => -1 };
            Require(open <= MostOpenRegions, "The tree is too deep.");
        });
        Require(last == "end", "The certificate ends early.");

        Stack<Region> regions = [];
        ForEachLine(text, line =>
        {
            var next = line.Word switch { "claim" => [Open(line, parts)], "end" => [], _ => Step(line, regions.Pop(), new()) };
            Require(!line.HasMore, "There are too many numbers.");
            Array.ForEach([.. Enumerable.Reverse(next)], regions.Push);
        });
    }

    /// <summary>The regions that are left to rule out after a step.</summary>
    private static Region[] Step(Line line, Region region, Effort effort) => line.Word switch
    {
        "split" => region.Split(line.Index(region.Low.Length), line.Next(0, region.Part.Longest)),
        "cut" => region.Cut(Several(region.FixedCount(), () => line.Next(-1000, 1000)), line.Next(-(1L << 50), 1L << 50)),
        "ink" => region.SplitOnInk(line.Index(region.FixedCount()), line.Index(128)),
        "duals" => [region with { Duals = new(line, region, effort) }],
        "empty" when region.IsEmpty => [],
        "bound" when region.Duals?.LeastValue(region) > region.HighestValue() => [],
        "fit" when NothingFits(line, region, areFull: false, effort) => [],
        "full" when !region.Part.AllowsBlanks && NothingFits(line, region, areFull: true, effort) => [],
        "count" when InkCounts.NeedMoreRoom(region, Several(line.Next(0, 128), () => line.Index(128))) => [],
        "pack" when !InkCounts.CanBePacked(region, effort) => [],
        _ => throw new RejectedException($"This {line.Word} step does not rule its region out."),
    };

    private static bool NothingFits(Line line, Region region, bool areFull, Effort effort)
    {
        int[] Row(int count, int least) => Several(count, () => (int)line.Next(least, Prices.Most));
        int count = region.FixedCount(), appearances = region.Part.CapsVariations ? count : 0;
        var hints = Several(line.Next(0, 64), () => Prices.Of(Row(count, areFull ? -Prices.Most : 0), Row(appearances, 0)));
        return Assignment.Find(Columns.Of(region, areFull, effort), hints, effort) is null;
    }

    // The claim is noted at once, as nothing is concluded from a certificate in which any step fails.
    private static Region Open(Line line, Part[] parts)
    {
        var (part, first) = (parts[line.Index(parts.Length)], (int)line.Next(1, MostTemplatesOfClaim));
        Require(part.Proved.Count < MostClaimsOfPart, "The part has too many claims.");
        int last = (int)line.Next(first, MostTemplatesOfClaim);
        part.Proved.Add(new(part, first, last, line.Next(0, 1L << 40), line.Next(0, 1L << 40), line.Next(0, 1L << 61)));
        return Region.Of(part.Proved[^1]);
    }

    private static void ForEachLine(ReadOnlySpan<byte> text, Action<Line> take)
    {
        text = text[Header.Length..].TrimStart((byte)'\r')[1..].TrimEnd("\r\n"u8);
        int number = 1;
        try
        {
            foreach (var range in text.Split((byte)'\n'))
            {
                number++;
                Require(text[range].Length <= MostBytesOfLine, "The line is too long.");
                take(new(Encoding.ASCII.GetString(text[range]).TrimEnd('\r')));
            }
        }
        catch (Exception error) when (error is RejectedException or OverflowException)
        {
            throw new RejectedException($"Line {number} of the certificate: {error.Message}");
        }
    }
}

/// <summary>One line of a certificate: a word and whole numbers, each after one space.</summary>
internal sealed class Line(string text)
{
    public readonly string Word = text.Split(' ', 2)[0];
    private readonly Queue<long> numbers = new(Enumerable.Range(0, text.Length)
        .Where(at => text[at] == ' ').Select(space => FirstNumber(text.AsSpan(space + 1))));

    public bool HasMore => numbers.Count > 0;
    public int Index(int count) => (int)Next(0, count - 1);

    public long Next(long least, long most) => numbers.TryDequeue(out long number) && least <= number && number <= most
        ? number
        : throw new RejectedException("A number is missing or out of range.");

    private static long FirstNumber(ReadOnlySpan<char> rest) =>
        long.TryParse(rest.Contains(' ') ? rest[..rest.IndexOf(' ')] : rest, CultureInfo.InvariantCulture, out long number)
            ? number : throw new RejectedException("A number is malformed.");
}
