using TemplateDesign.Formats.Orders;
using TemplateDesign.Formats.Tables.Cells;
using TemplateDesign.Formats.Tables.Language;
using TemplateDesign.Formats.Tables.Shapes;

namespace TemplateDesign.Formats.Tables.Columns;

/// <summary>Which column holds what. Names and ids are settled later, from the rows that prove to be variations.</summary>
internal sealed class Roles
{
    /// <summary>Each has a column to itself.</summary>
    public static readonly Setting[] Numeric =
        [Setting.MinColumn, Setting.MaxColumn, Setting.PackSizeColumn, Setting.UnderPercentColumn, Setting.OverPercentColumn];

    /// <summary>These may share a column with the names.</summary>
    public static readonly Setting[] Textual = [Setting.IdColumn, Setting.GroupColumn, Setting.InksColumn, Setting.ArtworkColumn];

    private readonly Dictionary<Setting, Column> fields = [];
    private readonly HashSet<Column> taken = [];

    /// <exception cref="OrderException">A setting picks no column, or a role could be that of several.</exception>
    public Roles(Layout layout, List<Column> columns, Settings settings)
    {
        (Columns, Noun) = (columns, layout.Turned ? "row" : "column");
        Picks = new(columns, settings, Noun);
        Names = Picks.Of(Setting.NameColumn);
        Names.ForEach(column => Take(column, Setting.NameColumn));
        Quantities = Picks.Of(Setting.QuantityColumn);
        Quantities.ForEach(column => Take(column, Setting.QuantityColumn));
        AddsColumns = Picks.Joins('+');
        if (Picks.Joins('*'))
        {
            (Quantities, PerPack) = Quantities is [var packs, var size] ? ((List<Column>)[packs], size)
                : throw new OrderException(Setting.QuantityColumn.Name, "Multiply two columns only, like B*C.");
        }

        foreach (var role in Numeric.Concat(Textual))
        {
            this[role] = Picks.Of(role).FirstOrDefault();
        }

        foreach (var role in Numeric)
        {
            Take(this[role], role);
        }

        QuantityIsPicked = Quantities is not [];
        if (!QuantityIsPicked)
        {
            var choice = new QuantityChoice([.. Free.Except(fields.Values)], layout, Picks);
            (Quantities, AddsColumns) = (choice.Choose(), choice.Adds);
        }

        taken.UnionWith(Quantities);
        if (!IsMatrix)
        {
            TakeHeaded(Setting.MinColumn, Meaning.Least);
            TakeHeaded(Setting.MaxColumn, Meaning.Most);
            Earlier = QuantityIsPicked || AddsColumns || Quantities[0].Heading.Claim != Claim.Later ? null
                : Free.FirstOrDefault(column => column is { HoldsNumbers: true, Hidden: false, Heading.Claim: Claim.Plain });
        }

        Unit = Free.FirstOrDefault(column => IsUnit(column, layout));
        Take(Unit, Setting.QuantityScale);
        PerPack ??= IsMatrix || settings[Setting.QuantityScale] is not null ? null : FindPerPack();
        if (!Picks.Settles(Setting.ArtworkColumn))
        {
            this[Setting.ArtworkColumn] = IsMatrix ? null : columns.Find(column => column.HoldsFiles);
        }

        Labels = Names is not [] ? Names : FindLabels();
    }

    public List<Column> Columns { get; }

    /// <summary>"column", or "row" in a list that runs across.</summary>
    public string Noun { get; }

    public Picks Picks { get; }

    public List<Column> Names { get; set; }

    /// <summary>The columns that say what a row is. One with nothing in them has no name.</summary>
    public List<Column> Labels { get; }

    /// <summary>Several make a matrix, unless they are added up.</summary>
    public List<Column> Quantities { get; }

    public bool QuantityIsPicked { get; }

    public bool AddsColumns { get; }

    public bool IsMatrix => Quantities.Count > 1 && !AddsColumns;

    /// <summary>The first quantities, which hold where a revised one is blank.</summary>
    public Column? Earlier { get; }

    public Column? Unit { get; }

    /// <summary>The items in each pack, where the quantities count packs: "Labels per roll" beside "Rolls".</summary>
    public Column? PerPack { get; }

    /// <summary>The columns that count items in the quantities' unit.</summary>
    public List<Column> Counted =>
        [.. Quantities.Concat([Earlier, this[Setting.MinColumn], this[Setting.MaxColumn]]).OfType<Column>()];

    /// <summary>The columns that hold no figures of the order.</summary>
    public IEnumerable<Column> Free => Columns.Where(column => !taken.Contains(column));

    /// <summary>The columns that hold something but have no role.</summary>
    public List<Column> Unused => Columns.FindAll(column => !column.IsEmpty && Of(column) is []);

    /// <summary>The column for one of the optional roles.</summary>
    public Column? this[Setting role]
    {
        get => fields.GetValueOrDefault(role);
        set => _ = value is null ? fields.Remove(role) : fields.TryAdd(role, value);
    }

    public static string NameOf(Setting role) => role.Name[..^"Column".Length];

    /// <summary>As a message names them.</summary>
    public string Describe(params List<Column> columns) => $"{Noun}{(columns.Count > 1 ? "s" : "")} {Column.List(columns)}";

    /// <summary>The columns that hold this row's quantities.</summary>
    public List<Column> QuantitiesOf(Row row) => Earlier is not null && row[Quantities[0].Index].IsBlank ? [Earlier] : Quantities;

    public IEnumerable<Cell> CellsOf(Row row) => QuantitiesOf(row).Select(column => row[column.Index]);

    /// <summary>Whether the row orders anything.</summary>
    public bool Counts(Row row) => CellsOf(row).Any(cell => cell.Roughly > 0);

    /// <summary>A column's roles, as a reading names them.</summary>
    public List<string> Of(Column column) =>
    [
        .. Names.Contains(column) ? ["name"] : Array.Empty<string>(),
        .. Quantities.Contains(column) ? ["quantity"] : Array.Empty<string>(),
        .. Unit == column || PerPack == column ? ["unit"] : Array.Empty<string>(),
        .. Numeric.Concat(Textual).Where(role => this[role] == column).Select(NameOf),
    ];

    private void Take(Column? column, Setting role)
    {
        if (column is not null && !taken.Add(column))
        {
            throw new OrderException(role.Name, $"The {Noun} {column} is picked twice. Pick another.");
        }
    }

    private void TakeHeaded(Setting role, Meaning meaning)
    {
        if (!Picks.Settles(role))
        {
            Take(this[role] = Picks.Only(Free.Where(column => column.Meaning == meaning), role), role);
        }
    }

    // The same pack must be named in both, as "Carton qty" beside "Cartons per case" counts items.
    private Column? FindPerPack()
    {
        var counted = Quantities[0].Phrase.Words.Where(Vocabulary.Containers.Has).ToList();
        return Columns.Find(column => column is { Meaning: Meaning.PackSize, HoldsWholeNumbers: true }
            && column != Quantities[0] && column.Phrase.Words is [_, .., var pack]
            && counted.Exists(word => word.StartsWith(pack, StringComparison.Ordinal)));
    }

    /// <summary>It is headed so, or says a unit, or one word, beside each quantity. After a price, it is the price's.</summary>
    private bool IsUnit(Column column, Layout layout)
    {
        var before = Columns.ElementAtOrDefault(column.Index - 1);
        if (column.Meaning == Meaning.Unit)
        {
            return !column.IsEmpty && !column.HoldsFractions && before is not { HoldsMoney: true }
                && (column.HoldsWords || Cells().All(cell => Units.Of(cell.Text) is not null));
        }

        bool besideQuantity = before == Quantities[^1] || column.Index + 1 == Quantities[0].Index;
        if (!besideQuantity || column is not { IsEmpty: false, HoldsNumbers: false, Heading.IsLabel: false }
            || !Columns.Exists(other => other != column && other.HoldsWords)
            || Cells().Any(cell => Vocabulary.Yes.Is(cell.Phrase)))
        {
            return false;
        }

        bool unexplained = before == Quantities[^1] && before.Typical < Units.Thousand
            && (column.Meaning == Meaning.Unknown || layout.Table.IsTypedList);
        return Cells().All(IsKnown)
            || (unexplained && Cells().All(IsOneWord) && Cells().DistinctBy(Stem).Count() == 1);

        IEnumerable<Cell> Cells() => layout.Body.Select(row => row[column.Index]).Where(cell => !cell.IsBlank);

        static bool IsKnown(Cell cell) =>
            Units.Of(cell.Text) is not (null or Units.ThousandOrMillion) || Vocabulary.Containers.Is(cell.Phrase);

        static string Stem(Cell cell) => string.Concat(cell.Phrase.Key.Take(3));

        static bool IsOneWord(Cell cell) => cell.Phrase.Words is [_] or [_, _] && char.IsLetter(cell.Text[0])
            && !cell.Text.Any(char.IsDigit) && !Vocabulary.Asides.In(cell.Phrase) && !Vocabulary.Withdrawn.In(cell.Phrase);
    }

    private List<Column> FindLabels()
    {
        List<Column> filled = [.. Free.Where(column => !column.IsEmpty)];
        var labels = filled.FindAll(column =>
            !column.HoldsLineNumbers && (column.Heading.IsLabel || (column.Meaning == Meaning.Unknown && column.HoldsWords)));
        var fallback = filled.Find(column => column.Heading.IsLabel) ?? filled.Find(column => column.HoldsWords)
            ?? filled.Find(column => !column.MayCount && !column.HoldsMoney && column.Meaning != Meaning.Quantity)
            ?? (IsMatrix ? null : filled.Find(column => column.Meaning == Meaning.Unknown));
        return labels is not [] || fallback is null ? labels : [fallback];
    }
}
