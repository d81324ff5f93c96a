using System.Globalization;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Shapes;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Columns;

/// <summary>A column of the list: what its header says, and what its cells look like.</summary>
internal sealed class Column
{
    private const int ShortestCode = 10, Sampled = 200;

    private readonly bool leads;
    private readonly List<double> sample = [];
    private int filled, numbers, fractions, codes, money, wordy, files, years, steps, pieces;
    private int? firstLine, lastLine;

    private Column(int index, Layout layout, bool leads)
    {
        (Index, Title, this.leads) = (index, layout.Titles.ElementAtOrDefault(index) ?? Title.None, leads);
        Letter = layout.Turned ? Invariant($"{index + 1}") : Table.Letter(index);
        Hidden = layout.Turned
            ? layout.Table.Rows.Take(Table.TopRows).Any(row => row.Hidden && row.Number == index + 1)
            : layout.Table.HiddenColumns.Contains(index);
        foreach (var row in layout.Body)
        {
            if (row[index] is { SaysNothing: false } cell && !row.IsProse && (cell.IsNumber || cell.Text != Title.Label))
            {
                Count(cell);
            }
        }
    }

    /// <summary>From 0.</summary>
    public int Index { get; }

    /// <summary>Its row's number, in a list that runs across.</summary>
    public string Letter { get; }

    public Title Title { get; }

    public Heading Heading => Title.Heading;

    /// <summary>The words of its title.</summary>
    public Phrase Phrase => field ??= new(Title.Text);

    public Meaning Meaning => Heading.Meaning;

    public bool Hidden { get; }

    public bool IsEmpty => filled == 0;

    public bool HoldsNumbers => 3 * numbers > filled;

    public bool HoldsWholeNumbers => HoldsNumbers && !HoldsFractions;

    public bool HoldsWords => 2 * wordy > filled;

    public bool HoldsFiles => 2 * files > filled;

    public bool HoldsFractions => 2 * fractions > numbers;

    public bool HoldsCodes =>
        Meaning == Meaning.Code || StandsApart || 2 * codes > filled || (years == filled && IsUnknown && !IsEmpty);

    /// <summary>Its numbers are of one length, and unrelated to the others. It might count, but for that.</summary>
    public bool StandsApart { get; private set; }

    /// <summary>Its cells say what they count, as "500 pcs" does.</summary>
    public bool HoldsPieces => 2 * pieces > filled;

    public bool IsConstant => sample.Count > 2 && sample.Distinct().Count() == 1;

    /// <summary>The middle one of its first numbers above 0.</summary>
    public double Typical => sample is [] ? 0 : sample.Order().ElementAt(sample.Count / 2);

    /// <summary>The share of those that end in 0, as quantities mostly do and codes seldom.</summary>
    public double Roundness => sample.Count(number => number % 10 == 0) / Math.Max(1.0, sample.Count);

    /// <summary>The digits of each number, if all have as many and few are round; else 0.</summary>
    public int CodeLength => sample is [var first, _, ..] && !HoldsFractions && !HoldsPieces && Roundness <= 0.5
        && sample.TrueForAll(number => Digits(number) == Digits(first))
            ? Digits(first)
            : 0;

    public bool HoldsMoney => Meaning == Meaning.Money || 2 * money > filled;

    /// <summary>Sizes and quantities may count up too, so only a name, a code or the first column is taken for them.</summary>
    public bool HoldsLineNumbers => Meaning == Meaning.LineNumber || (CountsUp && (IsNameOrCode || (leads && IsUnknown)));

    /// <summary>Whole numbers that nothing else explains.</summary>
    public bool MayCount => HoldsWholeNumbers && !HoldsCodes && !HoldsMoney && !HoldsLineNumbers
        && (Meaning is Meaning.Unknown or Meaning.Size || Heading.Claim >= Claim.Perhaps);

    private bool IsNameOrCode => Meaning is Meaning.Name or Meaning.Code;

    private bool IsUnknown => Meaning == Meaning.Unknown;

    /// <summary>1, 2, 3 or 10, 20, 30, with room for a few rows that were removed.</summary>
    private bool CountsUp => 3 * steps >= 2 * filled
        && lastLine > firstLine && (firstLine == 1 || (firstLine is 0 or 10 && steps > 2));

    public static List<Column> AllOf(Layout layout)
    {
        int width = Math.Min(Table.MostColumns, Math.Max(layout.Titles.Count, layout.Body.Max(row => row.Cells.Length)));
        List<Column> columns = [];
        while (columns.Count < width)
        {
            columns.Add(new(columns.Count, layout, leads: !columns.Exists(column => column.HoldsWords && column.filled > 1)));
        }

        var counts = columns.FindAll(column => column.HoldsNumbers && (column.MayCount || column.Heading.IsQuantity));
        var plain = counts.FindAll(column => column.CodeLength < 4 || column.Heading.IsQuantity);
        foreach (var column in plain is [] ? [] : counts.Except(plain).Where(column => column.Meaning != Meaning.Size))
        {
            column.StandsApart = plain.TrueForAll(column.IsUnrelatedTo) && !Arithmetic.AddsUp(layout.Body, column, plain)
                && !plain.Exists(total => Arithmetic.AddsUp(layout.Body, total, [.. counts.Except([total])]));
        }

        return columns;
    }

    public static string List(IEnumerable<Column> columns) => Refuse.List([.. columns.Select(column => column.ToString())]);

    /// <summary>As a setting lists them.</summary>
    public static string Letters(IEnumerable<Column> columns, char between = ',') =>
        string.Join(between, columns.OrderBy(column => column.Index).Select(column => column.Letter));

    public override string ToString() => Letter + (Title.Text == "" ? "" : $" ({Refuse.Quote(Title.Text)})");

    private static int Digits(double number) => (int)Math.Log10(number) + 1;

    private static bool IsFraction(Cell cell) => cell.Kind == CellKind.Number
        ? !decimal.IsInteger(cell.Value) && !cell.Is(Marks.Formula)
        : cell.Typed is { Unit: not > 1, IsTwoWays: false } && !decimal.IsInteger(cell.Roughly!.Value);

    /// <summary>Quantities of one order are about as large as each other, and about as round.</summary>
    private bool IsUnrelatedTo(Column other) =>
        (other.Roundness == 1 && (sample.Count > 2 || CodeLength > 4)) || (CodeLength > 4 && Typical > 5 * other.Typical);

    private void Count(Cell cell)
    {
        string text = cell.Text;
        bool priced = Units.IsCurrency(text[0]) || Units.IsCurrency(text[^1]);
        bool digitsAlone = !text.AsSpan().ContainsAnyExceptInRange('0', '9');
        filled++;
        numbers += cell.IsNumber ? 1 : 0;
        fractions += cell.IsNumber && (IsFraction(cell) || text is [.., '.' or ',', _, _]) ? 1 : 0;
        bool unround = leads && Title.Text == "" && text is [_, _, _, _, .., not '0'];
        codes += digitsAlone && (unround || text is ['0', _, ..] or { Length: >= ShortestCode }) ? 1 : 0;
        years += digitsAlone && cell.Roughly is > 2000 and < 2050 ? 1 : 0;
        pieces += cell is { Kind: CellKind.Text, Typed.Unit: 1 } && cell.IsNumber ? 1 : 0;
        if (sample.Count < Sampled && Arithmetic.Count(cell) is > 0 and var number)
        {
            sample.Add(number);
        }

        money += priced ? 1 : 0;
        wordy += cell.IsWords && !priced ? 1 : 0;
        files += text.EndsWith(".pdf", StringComparison.OrdinalIgnoreCase) ? 1 : 0;
        if (int.TryParse(text.AsSpan().Trim("#.()"), NumberStyles.None, CultureInfo.InvariantCulture, out int line))
        {
            firstLine ??= line;
            steps += line == firstLine || line - lastLine == Math.Max(1, firstLine.Value) ? 1 : 0;
            lastLine = line;
        }
    }
}
