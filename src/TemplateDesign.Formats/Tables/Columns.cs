using System.Globalization;

namespace TemplateDesign.Formats;

/// <summary>Decides which column of a table holds what, counting from 0.</summary>
internal sealed class Columns
{
    private readonly Row? header;
    private readonly List<Row> body;
    private readonly Settings settings;
    private readonly int width;
    private readonly HashSet<int> taken = [];

    public Columns(Row? header, List<Row> body, Settings settings, List<string> warnings)
    {
        (this.header, this.body, this.settings) = (header, body, settings);
        width = Math.Max(header?.Cells.Length ?? 0, body.Max(row => row.Cells.Length));
        int? name = Picked(Setting.NameColumn), quantity = Picked(Setting.QuantityColumn);
        (Least, Most) = (Picked(Setting.MinColumn), Picked(Setting.MaxColumn));
        quantity ??= Headed(Setting.QuantityColumn, Vocabulary.IsQuantity);
        Least ??= Headed(Setting.MinColumn, Vocabulary.IsLeast);
        Most ??= Headed(Setting.MaxColumn, Vocabulary.IsMost);
        name ??= TakeName(
            Free()
                .Where(column => Vocabulary.NameRank(Title(column)) is not null)
                .OrderBy(column => Vocabulary.NameRank(Title(column))));
        Quantity = quantity ?? OnlyNumbers(warnings);
        Name = name ?? TakeName(Free().OrderBy(HoldsNumbers));
        if (name is null && Name is { } guess && Title(guess) != "" && width > 2)
        {
            warnings.Add($"Column {Describe(guess)} was read as the names. For another, set nameColumn.");
        }

        WarnOfIgnored(warnings);
    }

    /// <summary>Null in a table of quantities alone.</summary>
    public int? Name { get; }

    public int Quantity { get; }

    public int? Least { get; }

    public int? Most { get; }

    public IEnumerable<int> Numeric => new[] { Quantity, Least, Most }.OfType<int>();

    /// <summary>The column that a letter, or a number from 1, stands for.</summary>
    public static int? Position(string pick) =>
        int.TryParse(pick, CultureInfo.InvariantCulture, out int number) ? Math.Max(number, 0) - 1
        : pick.Length is 1 or 2 && pick.All(char.IsAsciiLetter)
            ? pick.ToUpperInvariant().Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1) - 1
            : null;

    private string Title(int column) => header?[column].Text ?? "";

    private string Describe(int column) =>
        Table.Letter(column) + (Title(column) == "" ? "" : $" ({Refuse.Quote(Title(column))})");

    private string Describe(IEnumerable<int> columns) => Refuse.List([.. columns.Select(Describe)]);

    private IEnumerable<int> Free() => Enumerable.Range(0, width).Where(column => !taken.Contains(column));

    private bool HoldsNumbers(int column) => body.Sum(row => row[column].IsBlank ? 0 : row[column].IsNumber ? 2 : -1) > 0;

    private int Take(int column, Setting role) =>
        taken.Add(column)
            ? column
            : throw new OrderException(role.Name, $"Column {Describe(column)} is picked twice. Pick another.");

    private int? TakeName(IEnumerable<int> bestFirst) =>
        bestFirst.Where(column => body.Exists(row => !row[column].IsBlank))
            .Select(column => (int?)Take(column, Setting.NameColumn))
            .FirstOrDefault();

    private int? Picked(Setting role)
    {
        if (settings[role] is not { } pick || pick.Equals(Settings.Unset, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        var all = Enumerable.Range(0, width);
        return Only(all.Where(column => Title(column).Equals(pick, StringComparison.OrdinalIgnoreCase)), role)
            ?? (Position(pick) is >= 0 and var position && position < width
                ? Take(position, role)
                : throw new OrderException(role.Name, $"There is no column {Refuse.Quote(pick)}. Use one of: {Describe(all)}."));
    }

    private int? Headed(Setting role, Func<string, bool> matches) =>
        settings[role] is null ? Only(Free().Where(column => matches(Title(column))), role) : null;

    private int? Only(IEnumerable<int> columns, Setting role) => columns.ToList() switch
    {
        [] => null,
        [var only] => Take(only, role),
        var several => throw new OrderException(
            role.Name, $"It could be any of the columns {Describe(several)}. Set {role.Name} to the letter of one."),
    };

    private int OnlyNumbers(List<string> warnings)
    {
        var role = Setting.QuantityColumn;
        int column = Only(Free().Where(HoldsNumbers), role) ?? throw new OrderException(
            role.Name, $"No column is headed quantity, or holds plain numbers. Head one so, or set {role.Name}.");
        if (header is null)
        {
            return column;
        }

        if (Vocabulary.MentionsScale(Title(column)))
        {
            throw new OrderException(header.Place(column), $"{Refuse.Quote(Title(column))} may count in thousands. " +
                "Write the quantities in full under \"quantity\", " +
                $"or set {role.Name} to {Table.Letter(column)} to take them as they are.");
        }

        warnings.Add(Invariant($"Row {header.Number} was read as the header, and column {Describe(column)} as the quantities."));
        return column;
    }

    private void WarnOfIgnored(List<string> warnings)
    {
        if (settings[Setting.MinColumn] is null && settings[Setting.MaxColumn] is null
            && Free().Where(column => Vocabulary.MentionsLimit(Title(column))).ToList() is [_, ..] limits)
        {
            warnings.Add(
                $"Not read: column {Describe(limits)}. To use one as a least or greatest quantity, set minColumn or maxColumn.");
        }

        if (Free().Where(column => Setting.Find(Title(column)) is { Kind: not SettingKind.Text }).ToList() is [_, ..] rules)
        {
            warnings.Add($"Not read: column {Describe(rules)}. A spreadsheet gives the variations only; the rules are settings.");
        }
    }
}
