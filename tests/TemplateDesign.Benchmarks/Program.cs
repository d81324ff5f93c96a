using TemplateDesign.Benchmarks;

switch (args)
{
    case [Measurement.ChildCommand, var threads, var warm]:
        Measurement.AnswerParent(int.Parse(threads, null), bool.Parse(warm));
        return 0;
    case ["paper-tables", .. var rest] when Settings.Parse(rest, cap: 10, parts: []) is { } settings:
        PaperTables.Print(settings);
        return 0;
    case ["speed", .. var rest] when Settings.Parse(rest, cap: 20, Speed.Parts) is { } settings:
        new Speed(settings).Print();
        return 0;
    case ["released"]:
        Released.Print();
        return 0;
    case ["released", var file]:
        Released.Print(file);
        return 0;
    case ["download"]:
        Download.Print();
        return 0;
    case ["scale", .. var rest] when Settings.Parse(rest, cap: 10, parts: []) is { } settings:
        Scale.Print(settings);
        return 0;
    case ["press-room", .. var rest] when Settings.Parse(rest, cap: 10, parts: []) is { } settings:
        PressRoom.Print(settings);
        return 0;
    case ["shop", .. var rest] when Settings.Parse(rest, cap: 10, ShopOrders.Trades) is { } settings:
        Shop.Print(settings);
        return 0;
    case ["heuristics", .. var rest] when Settings.Parse(rest, cap: 1.5, Ablation.Families) is { } settings:
        Ablation.Print(settings);
        return 0;
    case ["mixed-rules", .. var rest] when Settings.Parse(rest, cap: 1, MixedRules.Parts) is { } settings:
        MixedRules.Print(settings);
        return 0;
    case ["fan-out", .. var rest] when Settings.Parse(rest, cap: 10, VirtualTime.Parts) is { } settings:
        VirtualTime.Print(settings);
        return 0;
    case ["inner-loops"]:
        InnerLoops.Print();
        return 0;
    case ["impose"]:
        Imposition.Print();
        return 0;
    case ["impose", var now, var released]:
        Imposition.Compare(now, released);
        return 0;
    case ["reading"]:
        ReadingSpeed.Print();
        return 0;
    case ["certificates", .. var rest] when Certificates.Print(rest):
        return 0;
    default:
        Console.Error.WriteLine($"""
            Usage: tests/bench COMMAND [--cap SECONDS] [--threads N] [--no-cp]

              paper-tables     The paper's Tables 3-6 beside each method. Each solve is capped at 10 s.
              speed [PART...]  auto beside cp, capped at 20 s. The parts are {string.Join(", ", Speed.Parts)}.
              released [FILE]  The installed tool beside release 1.1.0: on the paper's cases, or the orders in a file.
              download         The download's native program beside the installed tool.
              scale            First plan, overrun and memory on large orders, capped at 10 s.
              press-room       Groups, dies and inks, capped at 10 s a solve.
              shop [TRADE...]  The share proved and the gaps of {string.Join(", ", ShopOrders.Trades)}, capped at 10 s.
              heuristics [FAMILY...]  What each wins on {string.Join(", ", Ablation.Families)} orders, with 1.5 s of effort.
              mixed-rules [pairs|threes]  Beside planted plans and a plain annealer, with 1 s of effort.
              fan-out [ORDER...] [WIDTH...]  The planner and its units in virtual time, at widths 1 to 32.
              inner-loops      The exact search's passes, plain beside vector, with BenchmarkDotNet.
              impose [NEW OLD] The time and size of plates as they grow, or of two template-design.dll side by side.
              reading          The time to read a table, as its variations and filler grow.
              certificates [paper|TRADE...|FILE]  Their sizes and times, beside the solve's. Each is capped at 60 s.
            """);
        return 2;
}
