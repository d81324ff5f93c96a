using System.Globalization;
using System.Numerics;

namespace TemplateDesign.Tests.Core;

public class QuantityRangeTests
{
    private static readonly Order Order = new() { Slots = 1, Variations = [] };

    [Theory]
    [InlineData(100, "0", 100, 100)]
    [InlineData(100, "15", 85, 115)] // In doubles, 100 × 1.15 is just under 115.
    [InlineData(10, "70", 3, 17)] // And 10 × (1 − 0.7) is just over 3.
    [InlineData(255, "10", 230, 280)]
    [InlineData(1, "99.9", 1, 1)]
    [InlineData(1_000_000_000, "0.0000001", 999_999_999, 1_000_000_001)]
    [InlineData(3, "33.333333333333333333333333333", 3, 3)] // A decimal product would round up to a whole item.
    [InlineData(999_999_999, "33.333333333333333333333333333", 666_666_667, 1_333_333_331)]
    public void Tolerances_are_exact_and_round_inwards(long quantity, string percent, long least, long most)
    {
        decimal tolerance = decimal.Parse(percent, CultureInfo.InvariantCulture);
        var order = Order with { UnderPercent = tolerance, OverPercent = tolerance };
        Assert.Equal(new(least, most), QuantityRange.Of(order, new("A", quantity)));
    }

    [Theory]
    [InlineData(null, null, null)]
    [InlineData(null, 7L, 107L)]
    [InlineData(10, 7L, 107L)]
    [InlineData(5, 7L, 105L)]
    public void The_tighter_upper_limit_applies(int? percent, long? overs, long? most) =>
        Assert.Equal(most, QuantityRange.Of(Order with { OverPercent = percent, MaxOvers = overs }, new("A", 100)).Most);

    [Fact]
    public void A_variations_own_limit_replaces_that_side_alone()
    {
        var order = Order with { UnderPercent = 10, OverPercent = 10, MaxOvers = 8 };
        Assert.Equal(new(50, 108), QuantityRange.Of(order, new("A", 100) { MinQuantity = 50 }));
        Assert.Equal(new(90, 500), QuantityRange.Of(order, new("A", 100) { MaxQuantity = 500 }));
    }

    [Fact]
    public void A_quantity_of_0_allows_nothing() =>
        Assert.Equal(new(0, 0), QuantityRange.Of(Order with { MaxOvers = 5 }, new("A", 0) { MaxQuantity = 9 }));

    [Fact]
    public void A_share_is_exact_one_last_digit_either_side_of_a_whole_item()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            long quantity = random.NextInt64(1, trial % 2 == 0 ? 1000 : Limits.Quantity + 1);
            decimal nearest = 100m * random.NextInt64(1, (quantity * (trial % 3 == 0 ? 10_000 : 1)) + 1) / quantity;
            decimal percent = nearest + (random.Next(-1, 2) * new decimal(1, 0, 0, false, nearest.Scale));
            var digits = BigInteger.Parse(percent.ToString(CultureInfo.InvariantCulture).Replace(".", ""), null);
            long overs = (long)(digits * quantity / BigInteger.Pow(10, percent.Scale + 2));
            Assert.Equal(quantity + overs, QuantityRange.Of(Order with { OverPercent = percent }, new("A", quantity)).Most);
        }
    }
}
