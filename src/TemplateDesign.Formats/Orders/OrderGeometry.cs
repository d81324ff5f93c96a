using System.Text.Json;
using TemplateDesign.Formats.Json;
using TemplateDesign.Formats.Sheets;

namespace TemplateDesign.Formats.Orders;

/// <summary>An order's sizes as its fields, and the slots and columns that follow from them.</summary>
internal static class OrderGeometry
{
    /// <summary>An order's or a die's slots where its file gives none. The public types have no null for them.</summary>
    public const int LeftOut = 0;

    /// <summary>Null if no size is given.</summary>
    public static Geometry? Read(Func<Setting, string?> given)
    {
        var geometry = new Geometry
        {
            Item = given(Setting.Item),
            Sheet = given(Setting.Sheet),
            Gutter = given(Setting.Gutter),
            Margin = given(Setting.Margin),
            Gripper = given(Setting.Gripper),
            GripperEdge = given(Setting.GripperEdge),
        };
        return Array.Exists(Setting.Sizes, size => given(size) is not null) ? geometry : null;
    }

    public static void Write(Utf8JsonWriter json, int slots, int? columns, Geometry? geometry)
    {
        json.WriteIfSet(Setting.Slots.Name, slots == LeftOut ? null : slots);
        json.WriteIfSet(Setting.Columns.Name, columns);
        Array.ForEach(Setting.Sizes, size => json.WriteIfSet(size.Name, geometry?.Text(size.Name)));
    }

    /// <exception cref="OrderException">They would be taken for slots that were left out.</exception>
    public static int Stated(int slots, string field) => slots != LeftOut
        ? slots
        : throw new OrderException(field, Invariant($"{slots} is out of range. Use a number from 1 to {Limits.Slots:N0}."));

    /// <summary>The order with the slots and columns of each sheet worked out.</summary>
    /// <exception cref="OrderException">A size is not valid, slots cannot be worked out, or given ones do not fit.</exception>
    public static Order WithGrids(Order order)
    {
        Check(order.Geometry, "");
        return ChangeGrids(order, (die, prefix) =>
        {
            Check(die?.Geometry, prefix);
            return Grid(order.TermsOf(die), die is null ? order.Columns : die.Columns, prefix);
        });
    }

    /// <summary>The reverse: what the sizes imply is left out, so that it follows them if they are changed.</summary>
    public static Order WithoutGrids(Order order) => ChangeGrids(order, (die, _) => die is null
        ? Unimplied(order.TermsOf(null), order.Columns, inherited: null)
        : Unimplied(order.TermsOf(die), die.Columns, order.Columns));

    /// <summary>Changes each die's grid, or the order's own for no die. The prefix comes before a field's name.</summary>
    private static Order ChangeGrids(Order order, Func<Die?, string, (int Slots, int? Columns)> change)
    {
        if (order.Dies is null)
        {
            var (slots, columns) = change(null, "");
            return order with { Slots = slots, Columns = columns };
        }

        return order with { Dies = [.. order.Dies.Select(Changed)] };

        Die Changed(Die die, int index)
        {
            var (slots, columns) = change(die, Invariant($"dies[{index}]."));
            return die with { Slots = slots, Columns = columns };
        }
    }

    private static void Check(Geometry? geometry, string prefix)
    {
        if (geometry is not null)
        {
            _ = (SheetSettings.Of(geometry, prefix), geometry.Item is { } item ? SheetFit.Item(item) : default);
        }
    }

    private static (int Slots, int? Columns) Grid(SheetTerms die, int? ownColumns, string prefix)
    {
        // The validator names numbers that are out of range.
        if (die is { Slots: >= 0 and <= Limits.Slots, Columns: null or >= 1 } && SheetFit.Of(die.Geometry) is { } fit)
        {
            return fit.Choose(die.Slots == LeftOut ? null : die.Slots, die.Columns, prefix);
        }

        return die.Slots != LeftOut || die.Columns < 1 ? (die.Slots, ownColumns) : throw new OrderException(
            prefix + "slots",
            $"This is missing. Set {prefix}slots to the number of items on one sheet, or give the item and sheet sizes.");
    }

    private static (int Slots, int? Columns) Unimplied(SheetTerms die, int? ownColumns, int? inherited)
    {
        (long, long)? grid = (die.Slots, die.Columns ?? 0);
        return SheetFit.Of(die.Geometry) is not { } fit ? (die.Slots, ownColumns)
            : fit.Find(null, inherited) == grid ? (LeftOut, null)
            : (die.Slots, fit.Find(die.Slots, inherited) == grid ? null : ownColumns);
    }
}
