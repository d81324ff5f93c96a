using System.Globalization;

namespace TemplateDesign.Formats.Reports;

internal enum ColumnKind
{
    Text,
    Count,
    Difference,
    Money,
    Percent,
    PercentDifference,
}

/// <summary>
/// A column's header, and how its values are shown. They are strings for text, else decimals; null is an empty cell.
/// </summary>
internal sealed record ReportColumn(string Header, ColumnKind Kind)
{
    /// <summary>The same pattern serves .NET and Excel.</summary>
    public string Pattern => Kind switch
    {
        ColumnKind.Text => "@",
        ColumnKind.Count => "#,##0",
        ColumnKind.Difference => "+#,##0;-#,##0;0",
        ColumnKind.Money => "#,##0.00",
        ColumnKind.Percent => "0.00%",
        _ => "+0.00%;-0.00%;0.00%",
    };

    public string Show(object? value) =>
        value is decimal number ? number.ToString(Pattern, CultureInfo.InvariantCulture) : (string?)value ?? "";
}

/// <summary>A table that any report can lay out. Its rows are made as they are read, so a large one is never held.</summary>
internal sealed record ReportTable(string Title, ReportColumn[] Columns, IEnumerable<object?[]> Rows)
{
    /// <summary>Starts a table with a row for each item.</summary>
    public static Builder<T> Of<T>(string title, IEnumerable<T> items) => new(title, items);

    internal sealed class Builder<T>(string title, IEnumerable<T> items)
    {
        private readonly List<ReportColumn> columns = [];
        private readonly List<Func<T, object?>> values = [];

        public Builder<T> Text(string header, Func<T, string?> value, bool when = true) =>
            when ? Add(new(header, ColumnKind.Text), value) : this;

        public Builder<T> Number(string header, ColumnKind kind, Func<T, decimal?> value, bool when = true) =>
            when ? Add(new(header, kind), item => value(item)) : this;

        public Builder<T> Count(string header, Func<T, decimal?> value, bool when = true) =>
            Number(header, ColumnKind.Count, value, when);

        public ReportTable Build() => new(title, [.. columns], Rows());

        // LINQ over items that are structs would be compiled at every start.
        private IEnumerable<object?[]> Rows()
        {
            foreach (var item in items)
            {
                yield return values.ConvertAll(value => value(item)).ToArray();
            }
        }

        private Builder<T> Add(ReportColumn column, Func<T, object?> value)
        {
            columns.Add(column);
            values.Add(value);
            return this;
        }
    }
}
