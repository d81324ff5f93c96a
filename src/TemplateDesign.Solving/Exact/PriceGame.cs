namespace TemplateDesign.Solving.Exact;

/// <summary>
/// The small linear programme that proposes prices: mix the rows so that the worst column so far pays the most.
/// It works in floating point, which is safe because it only proposes; <see cref="PriceBound"/> decides in integers.
/// </summary>
internal sealed class PriceGame
{
    public const int MostRows = ExactSearch.MostTemplates + 1;
    public const int MostColumns = 48;

    private const double Tolerance = 1e-11;

    // Payoffs are shifted above 0, which makes the game "maximise the sum of y, where payoffs times y is at most 1".
    private readonly double[] payoffs = new double[MostColumns * MostRows];
    private readonly double[] inverse = new double[MostRows * MostRows];
    private readonly double[] values = new double[MostRows], duals = new double[MostRows], entering = new double[MostRows];
    private int rows, columns;
    private double shift, dualSum;

    /// <summary>The most that any mix of rows can pay against the columns so far.</summary>
    public double Value => (1 / dualSum) - shift;

    public double Weight(int row) => Math.Max(0, duals[row]) / dualSum;

    /// <param name="rowCount">How many rows there are to mix.</param>
    /// <param name="lowestPayoff">No payoff will be below this.</param>
    public void Reset(int rowCount, double lowestPayoff)
    {
        (rows, columns, shift) = (rowCount, 0, 1 - lowestPayoff);
        for (int r = 0; r < rows; r++)
        {
            for (int k = 0; k < rows; k++)
            {
                inverse[(r * MostRows) + k] = r == k ? 1 : 0;
            }

            (values[r], duals[r]) = (1, 0);
        }
    }

    /// <summary>Adds a column and solves again. False if that changed nothing.</summary>
    public bool Add(ReadOnlySpan<double> payoff)
    {
        for (int r = 0; r < rows; r++)
        {
            payoffs[(columns * MostRows) + r] = payoff[r] + shift;
        }

        columns++;
        int pivots = 0;
        while (pivots < 4 * MostRows && Pivot())
        {
            pivots++;
        }

        dualSum = 0;
        for (int r = 0; r < rows; r++)
        {
            dualSum += Math.Max(0, duals[r]);
        }

        return pivots > 0 && dualSum > 0;
    }

    private bool Pivot()
    {
        double gain = ChooseEntering();
        if (gain <= Tolerance)
        {
            return false;
        }

        int leaving = -1;
        for (int r = 0; r < rows; r++)
        {
            if (entering[r] > Tolerance && (leaving < 0 || values[r] * entering[leaving] < values[leaving] * entering[r]))
            {
                leaving = r;
            }
        }

        if (leaving < 0)
        {
            return false;
        }

        double scale = 1 / entering[leaving];
        var pivot = inverse.AsSpan(leaving * MostRows, rows);
        values[leaving] *= scale;
        for (int k = 0; k < pivot.Length; k++)
        {
            duals[k] += gain * (pivot[k] *= scale);
        }

        for (int r = 0; r < rows; r++)
        {
            if (r != leaving)
            {
                var row = inverse.AsSpan(r * MostRows, rows);
                values[r] -= entering[r] * values[leaving];
                for (int k = 0; k < row.Length; k++)
                {
                    row[k] -= entering[r] * pivot[k];
                }
            }
        }

        return true;
    }

    /// <summary>Puts the column or slack that gains most into <see cref="entering"/>, in terms of the basis.</summary>
    private double ChooseEntering()
    {
        int column = -1, slack = -1;
        double gain = Tolerance;
        for (int c = 0; c < columns; c++)
        {
            if (1 - Dot(duals, 0, c) is var candidate && candidate > gain)
            {
                (column, gain) = (c, candidate);
            }
        }

        for (int r = 0; r < rows; r++)
        {
            if (-duals[r] > gain)
            {
                (slack, gain) = (r, -duals[r]);
            }
        }

        for (int r = 0; r < rows && gain > Tolerance; r++)
        {
            entering[r] = slack >= 0 ? inverse[(r * MostRows) + slack] : Dot(inverse, r * MostRows, column);
        }

        return gain;
    }

    private double Dot(double[] vector, int start, int column)
    {
        ReadOnlySpan<double> a = vector.AsSpan(start, rows), b = payoffs.AsSpan(column * MostRows, rows);
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }
}
