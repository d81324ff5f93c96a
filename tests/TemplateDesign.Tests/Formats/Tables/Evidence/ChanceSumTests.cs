using System.Globalization;

namespace TemplateDesign.Tests.Formats.Tables.Evidence;

/// <summary>Round quantities often add up to one another by chance.</summary>
public class ChanceSumTests
{
    private const int Trials = 3_000;

    private static readonly string[] Names =
    [
        "Fig", "No 7", "SPF 30", "Cola 330ml", "Gift box", "Plate set", "Care label", "Make Up", "Lemon", "Mint", "Sea Salt",
        "All Spice",
    ];

    private static readonly string[] Forms = ["{0},{1}", "{0}: {1}", "{0} {1}", "{1} x {0}", "{0} x {1}", "{0}\t{1}"];

    private static readonly long[] PriceBreaks =
        [100, 250, 500, 750, 1_000, 1_500, 2_000, 2_500, 3_000, 5_000, 7_500, 10_000, 12_500, 15_000, 20_000, 25_000, 50_000];

    private static readonly Func<Random, long>[] Quantities =
    [
        random => 1_000 * random.Next(1, 7),
        random => 500 * random.Next(1, 5),
        random => 250 * random.Next(1, 21),
        random => 500 * random.Next(1, 101),
        random => 500 * (long)Math.Pow(100, random.NextDouble()),
        random => PriceBreaks[random.Next(PriceBreaks.Length)],
    ];

    [Fact]
    public void A_plain_list_of_round_quantities_loses_no_row_and_is_refused_only_if_its_sums_would_double_it()
    {
        int warned = 0;
        for (int seed = 0; seed < Trials; seed++)
        {
            var random = new Random(seed);
            string[] names = [.. Names];
            random.Shuffle(names);
            var draw = Quantities[seed % Quantities.Length];
            long[] quantities = [.. Enumerable.Range(0, random.Next(2, names.Length + 1)).Select(_ => draw(random))];

            // Chance is helped along: in half the lists, a row is the sum of up to four before it, or after it.
            if (quantities.Length > 2 && random.Next(2) == 0)
            {
                int parts = random.Next(2, Math.Min(5, quantities.Length)), at = random.Next(parts, quantities.Length);
                quantities[at] = quantities[(at - parts)..at].Sum();
                Array.Reverse(quantities, 0, random.Next(2) * quantities.Length);
            }

            Variation[] order = [.. names.Zip(quantities, (name, quantity) => new Variation(name, quantity))];
            string form = Forms[random.Next(Forms.Length)];
            string text = (form == Forms[0] ? "Name,Qty\n" : "") + string.Join('\n', order.Select(each =>
                string.Format(CultureInfo.InvariantCulture, form, each.Name, each.Quantity)));
            var reading = Files.Inspect(text);

            var advised = reading.Valid ? reading : Files.Inspect(text, reading.Faults[0].Advice[0]);
            bool doubles = quantities.Length > 3 && 2 * advised.Variations.Sum(each => each.Quantity) <= quantities.Sum();
            Assert.True(
                reading.Valid ? order.SequenceEqual(reading.Variations) : advised.Valid && doubles,
                $"{text}\n{ReadingCase.Show(reading)}");
            warned += reading.Warnings.Any(warning => warning.Contains("Perhaps a total")) ? 1 : 0;
        }

        Assert.InRange(warned, Trials / 50, Trials / 3);
    }

    [Theory]
    [InlineData("{0}Jami,{1}", 75)]
    [InlineData("Jami,{1}\n{0}", 35)]
    public void A_total_in_an_unknown_word_is_always_pointed_out_and_often_not_planned(string form, int percent)
    {
        var readings = Enumerable.Range(0, 100).Select(seed =>
        {
            var random = new Random(seed);
            long[] quantities = [.. Names[..random.Next(3, 10)].Select(_ => Quantities[seed % Quantities.Length](random))];
            string rows = string.Concat(Names.Zip(quantities, (name, quantity) => $"{name},{quantity}\n"));
            return Files.Inspect("Name,Qty\n" + string.Format(CultureInfo.InvariantCulture, form, rows, quantities.Sum()));
        }).ToList();

        Assert.All(readings, reading => Assert.Contains("Jami", ReadingCase.Messages(reading)));
        int planned = readings.Count(reading => reading.Valid && reading.Variations.Any(each => each.Name == "Jami"));
        Assert.InRange(100 - planned, percent, 100);
    }

    [Theory]
    [InlineData(1_000, 2_000, 3_000)]
    [InlineData(500, 500, 1_000)]
    [InlineData(5_000, 2_500, 2_500)]
    public void The_commonest_sums_draw_no_warning(int first, int second, int third)
    {
        var reading = Files.Inspect($"Name,Qty\nLemon,{first}\nGinger,{second}\nMint,{third}");

        Assert.Equal($"Lemon {first}; Ginger {second}; Mint {third}", ReadingCase.Show(reading));
        Assert.Empty(reading.Warnings);
    }
}
