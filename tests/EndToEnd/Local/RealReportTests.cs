namespace Halfwidth.Tests.EndToEnd;

/// <summary>Reports as R, pandas and C print them. The mean of 400 exponential values of mean m has the mean m.</summary>
public sealed class RealReportTests : IDisposable
{
    private readonly Scratch scratch = new();

    [Fact]
    public void R_is_read_as_it_prints() => AssertMeans(
        ["Rscript", "--default-packages=stats,utils", scratch.Write("model.R", """
            set.seed(as.integer(commandArgs(TRUE)[1]))
            m <- function(mean) mean(rexp(400, 1 / mean))
            cat("Mean wait:", m(10), "min\n")
            print(paste("Utilisation is", m(0.8)))
            print(c(peak = m(20), `time to peak` = m(30)))
            print(data.frame(ward = c("Triage nurse", "Doctor"), `mean stay` = c(m(3), m(12)), busy = c(m(1), m(2)), check.names = FALSE))
            print(list(a = m(4), b = m(5)))
            write.csv(data.frame(x = m(6), y = m(7)))
            """)],
        ("Mean wait", 10), ("Utilisation", 0.8), ("peak", 20), ("time to peak", 30), ("Triage nurse / mean stay", 3), ("Triage nurse / busy", 1),
        ("Doctor / mean stay", 12), ("Doctor / busy", 2), ("a", 4), ("b", 5), ("x", 6), ("y", 7));

    [Fact]
    public void Pandas_and_NumPy_are_read_as_they_print() => AssertMeans(
        ["/usr/bin/python3", scratch.Write("model.py", """
            import logging, pprint, sys
            import numpy as np, pandas as pd
            logging.basicConfig(stream=sys.stdout, level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
            rng = np.random.default_rng(int(sys.argv[1]))
            def m(mean): return rng.exponential(mean, 400).mean()
            logging.info("Mean wait = %.3f min", m(10))
            print(pd.DataFrame({"Mean stay": [m(3), m(12)], "loss": [-m(1), -m(2)]}, index=["Ward A", "Ward B"]))
            print(pd.DataFrame([{"x": m(6), "y": m(7)}]))
            print(pd.Series({"queue length": m(4), "idle": m(5)}))
            pprint.pprint({"costs": {"staff": m(100), "beds": np.array([m(50)])}, "label": "base case"}, width=30)
            """)],
        ("Mean wait", 10), ("Ward A / Mean stay", 3), ("Ward A / loss", -1), ("Ward B / Mean stay", 12), ("Ward B / loss", -2), ("x", 6), ("y", 7),
        ("queue length", 4), ("idle", 5), ("costs.beds", 50), ("costs.staff", 100));

    [Fact]
    public void C_is_read_as_it_prints()
    {
        var source = scratch.Write("model.c", """
            #include <math.h>
            #include <stdio.h>
            #include <stdlib.h>
            static double m(double mean) { double sum = 0; for (int i = 0; i < 400; i++) sum -= log(1 - drand48()); return mean * sum / 400; }
            int main(int argc, char **argv) {
                srand48(atol(argv[1]));
                printf("Two-node network\n\nAverage delay in queue%11.3f minutes\n   average # in the node ... = %6.3f\n\n", m(10), m(4));
                printf("%-8s %10s %12s\n", "Node", "Busy", "Queue length");
                for (int i = 1; i <= 2; i++) printf("%-8d %10.4f %12.4f\n", i, m(0.4 * i), m(3 * i));
                for (int i = 1; i <= 2; i++) printf("Class %d:\n\tlatency = %g ms (400 samples)\n", i, m(20 * i));
                printf("\nblocked=%.3f%% lost=%e\n", m(2), m(1e-5));
            }
            """);
        Command.Run("cc", source, "-o", scratch["model"], "-lm").Succeeded();

        AssertMeans(
            [scratch["model"]],
            ("Average delay in queue", 10), ("average # in the node", 4), ("Node 1 / Busy", 0.4), ("Node 1 / Queue length", 3), ("Node 2 / Busy", 0.8),
            ("Node 2 / Queue length", 6), ("Class 1 / latency", 20), ("Class 2 / latency", 40), ("blocked", 2), ("lost", 1e-5));
    }

    public void Dispose() => scratch.Dispose();

    private static void AssertMeans(string[] program, params (string Name, double Mean)[] means)
    {
        const int Executions = 8;
        var result = Command.Halfwidth($"run --replications {Executions} --seed 1 --json --", [.. program, "{seed}"]).Result;

        // Each value has a standard deviation of a twentieth of its mean, and this allows four standard errors.
        Assert.Equal(means.Select(known => known.Name), result.Metrics.Select(metric => metric.Name));
        Assert.All(means, known => Assert.Equal(1, result[known.Name].Estimate!.Value / known.Mean, 4 / (20 * Math.Sqrt(Executions))));
    }
}
