using TemplateDesign.Formats;

namespace TemplateDesign.Tests.Support;

/// <summary>Reads back what <see cref="ResultJson"/> writes.</summary>
internal static class ResultReader
{
    public static SolveResult Read(ReadOnlyMemory<byte> content)
    {
        var json = JsonCursor.Open(content);
        var result = new SolveResult { Status = default };
        SolveStatus? status = null;
        json.EnterObject();
        while (json.NextField(out string field))
        {
            switch (field)
            {
                case "formatVersion": json.FormatVersion(); break;
                case "status": status = Status(json.Text()); break;
                case "reason": result = result with { Reason = json.Text() }; break;
                case "lowerBound": result = result with { LowerBound = json.Whole() }; break;
                case "costLowerBound": result = result with { CostLowerBound = json.Decimal() }; break;
                case "assumedOverPercent": result = result with { AssumedOverPercent = json.Decimal() }; break;
                case "seconds": result = result with { Seconds = json.Double() }; break;
                case "warnings": result = result with { Warnings = ReadWarnings(ref json) }; break;
                case "plan": result = result with { Plan = PlanJson.Read(ref json) }; break;
                case "options": result = result with { Options = ReadRows(ref json) }; break;
                default: json.Skip(); break;
            }
        }

        json.End();
        return result with { Status = status ?? throw json.Missing("status") };
    }

    private static SolveStatus Status(string name) =>
        Enum.GetValues<SolveStatus>().Single(status => WireNames.Of(status) == name);

    private static List<string> ReadWarnings(ref JsonCursor json)
    {
        List<string> warnings = [];
        json.EnterArray();
        while (json.NextItem())
        {
            warnings.Add(json.Text());
        }

        return warnings;
    }

    private static List<TradeOffRow> ReadRows(ref JsonCursor json)
    {
        List<TradeOffRow> rows = [];
        json.EnterArray();
        while (json.NextItem())
        {
            var row = new TradeOffRow { Templates = 0, Status = default };
            json.EnterObject();
            while (json.NextField(out string field))
            {
                switch (field)
                {
                    case "templates": row = row with { Templates = json.Small() }; break;
                    case "status": row = row with { Status = Status(json.Text()) }; break;
                    case "lowerBound": row = row with { LowerBound = json.Whole() }; break;
                    case "plan": row = row with { Plan = PlanJson.Read(ref json) }; break;
                    case "relaxedPlan": row = row with { RelaxedPlan = PlanJson.Read(ref json) }; break;
                    case "balancedPlan": row = row with { BalancedPlan = PlanJson.Read(ref json) }; break;
                    default: json.Skip(); break;
                }
            }

            rows.Add(row);
        }

        return rows;
    }
}
