"""The Python module against the built tool, which HALFWIDTH_TOOL names."""

import collections
import dataclasses
import json
import os
import random
import signal
import subprocess
import sys
import tempfile
import textwrap
import time
import unittest
import warnings
from pathlib import Path
from unittest import mock

import halfwidth
import numpy
import pandas

EXAMPLES = Path(__file__).parents[2] / "examples"


def noise(seed, mean=10):
    return random.Random(seed).gauss(mean, 1)


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.enterContext(mock.patch.dict(os.environ, XDG_DATA_HOME=str(self.folder / "data")))
        self.enterContext(warnings.catch_warnings())
        warnings.simplefilter("ignore", halfwidth.HalfwidthWarning)

    def assert_near(self, exact, metric):
        """A sound interval misses by two half-widths once in 15,000 runs."""
        self.assertLess(abs(metric.estimate - exact), 2 * metric.half_width)

    def write(self, name, code):
        (self.folder / name).write_text(textwrap.dedent(code))
        return self.folder / name

    def tool(self, *arguments):
        command = [os.environ["HALFWIDTH_TOOL"], *map(str, arguments)]
        environment = {**os.environ, "HALFWIDTH_PYTHON": sys.executable}
        return subprocess.run(command, capture_output=True, text=True, cwd=self.folder, env=environment)

    def log(self, name, value):
        with open(self.folder / name, "a") as file:
            print(value, file=file)

    def logged(self, name):
        return (self.folder / name).read_text().split()

    def wait_until(self, condition):
        deadline = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)


def codes(result):
    return [warning["code"] for warning in result.json["warnings"]]


def is_alive(process):
    try:
        return ") Z " not in Path(f"/proc/{process}/stat").read_text()
    except OSError:
        return False


class Functions(Case):
    def test_the_module_the_command_and_a_manifest_give_the_same_digits(self):
        sys.path.insert(0, str(EXAMPLES / "python"))
        import shop

        result = halfwidth.run(shop.day, inputs={"tills": 4}, precision=0.02, seed=1)
        self.write("shop.yaml", f"function: {shop.__file__}:day\ninputs: {{tills: {{type: whole, default: 4}}}}")

        self.assertEqual(("converged", [], {"tills": 4}), (result.status, result.warnings, result.inputs))
        self.assert_near(0.7 * 480, result["customers"])
        for model in ([f"{shop.__file__}:day", "--set", "tills=4"], ["shop", "--models", "."]):
            printed = self.tool("run", *model, "--precision", "2%", "--seed", 1, "-n", 3, "--json").stdout
            self.assertEqual(result.json["metrics"], json.loads(printed)["metrics"])
        first = result.values().iloc[0]
        self.assertEqual(shop.day(int(first.seed), 4)["stay"], first.stay)
        self.assertEqual(["customers", "stay"], list(result.to_frame().metric))

    def test_every_kind_of_result_is_read(self):
        Costs = dataclasses.make_dataclass("Costs", ["staff", "label"])
        Pair = collections.namedtuple("Pair", "label wait")

        def model(seed):
            print("wait 1000", end="")
            x = noise(seed)
            return {"cost": Costs(numpy.float32(x), "text"), "pair": Pair("a", x), "series": pandas.Series({"5%\t": x}),
                    "late": numpy.bool_(x > 10)}

        result = halfwidth.run(model, replications=200, seed=1)

        self.assertEqual(["cost.staff", "pair.wait", "series.5%\t", "late"], list(result))
        for metric in result.metrics:
            self.assert_near(0.5 if metric.name == "late" else 10, metric)

    def test_a_generator_is_a_steady_state_and_its_warm_up_is_cut(self):
        def level(seed, memory):
            x = 1000
            while True:
                x = 5 + memory * (x - 5) + random.gauss(0, 1)
                yield {"level": x}

        result = halfwidth.run(level, {"memory": 0.9}, seed=1, parallel=2)

        self.assertEqual(("converged", "auto-2"), (result.status, result.json["rule"]))
        self.assert_near(5, result["level"])
        self.assertGreater(result["level"].discarded, 0)

    def test_closures_and_any_object_as_an_input_in_sweeps_and_comparisons(self):
        offset = 100
        rotas = [[1, 2], [1, 2, 3]]

        def model(s, rota, rule):
            return noise(s, offset + rule(rota))

        sweep = halfwidth.sweep(model, {"rota": rotas}, {"rule": lambda rota: sum(rota)}, seed=1)
        compared = halfwidth.compare(model, {"rule": [min, max]}, {"rota": [1, 20]}, seed=1)

        self.assertEqual(rotas, list(sweep.to_frame().rota))
        self.assert_near(106, sweep[1]["value"])
        self.assertEqual(("higher", "rule=max"), (compared["value"].verdict, compared["value"].scenario))
        self.assertAlmostEqual(19, compared["value"].estimate)
        self.assertEqual([min, max], list(compared.values().rule[:2]))

    def test_the_line_that_reproduces_a_function_of_the_session_is_python(self):
        def local(seed, mean):
            return noise(seed, mean)

        result = halfwidth.run(local, {"mean": 4}, quantiles=[0.5], precision="10%", max_time="1h")
        again = eval(repr(result).split("To reproduce: ")[1], {"halfwidth": halfwidth, "local": local})

        self.assertEqual(result.metrics, again.metrics)

    def test_where_there_is_no_fork_a_closure_is_pickled(self):
        offset = 3
        forked = halfwidth.run(lambda seed: random.gauss(offset, 1), seed=1)
        with mock.patch.object(sys.modules["halfwidth._hosting"], "sys", mock.Mock(platform="darwin", path=sys.path)):
            pickled = halfwidth.run(lambda seed: random.gauss(offset, 1), seed=1)

        self.assert_near(3, pickled["value"])
        self.assertEqual(forked.metrics, pickled.metrics)

    def test_data_in_memory_is_analysed(self):
        draws = numpy.random.default_rng(1).exponential(2, (4, 5000))
        frame = pandas.DataFrame({"run": numpy.repeat([1, 2, 3, 4], 5000), "wait": draws.ravel()})

        of_rows = halfwidth.analyse(list(draws))["value"]

        self.assert_near(2, of_rows)
        self.assertEqual(of_rows.half_width, halfwidth.analyse(frame, replication_column="run")["wait"].half_width)
        self.assertEqual(halfwidth.analyse(draws[0]).metrics, halfwidth.analyse(draws[0].tolist()).metrics)
        self.assertRaisesRegex(halfwidth.RequestError, "replication in each row", halfwidth.analyse, draws)

    def test_mistakes_are_named(self):
        self.write("model.py", "import halfwidth\ndef day(seed): return 1\nhalfwidth.run(day)")
        self.write("plain.py", "def day(seed): pass")

        self.assertRaisesRegex(halfwidth.RequestError, "Did you mean mean", halfwidth.run, noise, {"maen": 1})
        self.assertRaisesRegex(halfwidth.RequestError, "Did you mean max_time", halfwidth.run, noise, max_tim=1)
        self.assertRaisesRegex(halfwidth.RequestError, "needs tills", halfwidth.run, self.needs_tills)
        self.assertIn("__main__", self.tool("run", "model.py:day").stderr)
        self.assertIn("no function night. It has day", self.tool("run", "plain.py:night").stderr)
        self.assertIn("returned None", self.tool("run", "plain.py:day").stderr)
        self.assertEqual(2, self.tool("run", "absent.py:day").returncode)

    def needs_tills(self, tills):
        return tills


class Workers(Case):
    def test_imports_are_paid_once_a_worker_and_one_seed_is_repeated(self):
        self.write("model.py", """
            import random
            print("imported", file=open("imports", "a"), flush=True)
            def day(seed):
                print(seed, file=open("seeds", "a"), flush=True)
                return random.random()
            """)

        self.tool("run", "model.py:day", "--replications", 100, "-n", 2)

        self.assertEqual(3, len(self.logged("imports")))
        self.assertEqual((101, 100), (len(self.logged("seeds")), len(set(self.logged("seeds")))))

    def test_state_that_is_carried_is_reported_and_does_not_reach_the_result(self):
        waits = []

        def careless(seed):
            waits.append(noise(seed))
            return {"total": sum(waits)}

        result = halfwidth.run(careless, seed=1, parallel=3)

        self.assertEqual(["carried-state"], codes(result))
        self.assertEqual(halfwidth.run(lambda seed: {"total": noise(seed)}, seed=1).metrics, result.metrics)

    def test_a_worker_that_dies_or_leaks_is_replaced(self):
        kept = []

        def fragile(seed):
            kept.append(None)
            if len(kept) == 5:
                os.kill(os.getpid(), signal.SIGKILL)
            return noise(seed)

        def leaky(seed):
            kept.append(b"x" * (100 << 20))
            self.log("held", len(kept))
            return noise(seed)

        sound = halfwidth.run(noise, replications=30, seed=1, parallel=1)
        survived = halfwidth.run(fragile, replications=30, seed=1, parallel=1)

        self.assertEqual((sound.metrics, ["worker-replaced"]), (survived.metrics, codes(survived)))
        self.assertEqual(sound.metrics, halfwidth.run(leaky, replications=30, seed=1, parallel=1).metrics)
        self.assertLess(max(map(int, self.logged("held"))), 6)

    def test_a_failure_is_raised_with_its_class_traceback_and_seed(self):
        def unlucky(seed):
            return noise(seed) if seed % 5 else {}["nurse"]

        with self.assertRaises(KeyError) as raised:
            halfwidth.run(unlucky, replications=100, seed=1)
        with self.assertRaisesRegex(halfwidth.ModelError, r"seed \d+.*signal 11") as crashed:
            halfwidth.run(lambda seed: noise(seed) if seed % 5 else signal.raise_signal(11), replications=100, seed=1)

        self.assertEqual((0, ("nurse",)), (raised.exception.seed % 5, raised.exception.args))
        self.assertEqual(raised.exception.seed, crashed.exception.seed)
        self.assertRegex(str(raised.exception), r'(?s)in unlucky.*\{\}\["nurse"\]')

    def test_ctrl_c_gives_the_provisional_result_and_a_kill_leaves_no_worker(self):
        script = self.write("session.py", """
            import halfwidth, os, random, signal, time
            # A shell starts a background job with Ctrl-C ignored.
            signal.signal(signal.SIGINT, signal.default_int_handler)
            def slow(seed):
                print(os.getpid(), file=open("workers", "a"), flush=True)
                time.sleep(0.01)
                return random.random()
            result = halfwidth.run(slow, precision=1e-4, absolute=1e-9)
            print(result.status, result["value"].replications > 20)
            """)
        for number, printed in ((signal.SIGINT, "stopped True\n"), (signal.SIGKILL, "")):
            self.write("workers", "")
            with subprocess.Popen([sys.executable, "-W", "ignore", script], cwd=self.folder, stdout=subprocess.PIPE,
                                  text=True, start_new_session=True) as session:
                self.wait_until(lambda: len(self.logged("workers")) > 40)
                os.killpg(session.pid, number)
                self.assertEqual(printed, session.stdout.read())
            self.wait_until(lambda: not any(map(is_alive, set(self.logged("workers")))))

    def test_r_follows_the_protocol(self):
        command = ["Rscript", EXAMPLES / "r" / "shop.R"]

        result = halfwidth.run(command, {"tills": 100}, worker=True, precision=0.02, seed=1)

        self.assertEqual([], result.warnings)
        self.assert_near(2, result["stay"])
        self.assertRaisesRegex(halfwidth.ModelError, "unused", halfwidth.run, command, {"tils": 1}, worker=True)


class Questions(Case):
    def test_best_gives_the_inputs_as_they_were_given(self):
        def cost(seed, rota, staff):
            return {"cost": len(rota) + abs(staff - 3) + noise(seed + staff), "wait": 12 / staff + noise(seed, 0)}

        vary = {"rota": [("day",), ("day", "night")], "staff": range(1, 7)}
        result = halfwidth.best(cost, vary, minimise="cost", subject_to="wait<=3.5", indifference=0.5, seed=1)

        self.assertEqual({"rota": ("day",), "staff": 4}, result.best)
        self.assertEqual(["best", 4], list(result.to_frame().loc[0, ["status", "staff"]]))
        self.assertEqual(result.json["totalReplications"], len(result.values()))

    def test_lists_arrays_series_and_frames_are_curves(self):
        def levels(seed):
            rising = [noise(seed) + step for step in range(3)]
            return {
                "list": rising,
                "array": numpy.array(rising),
                "series": pandas.Series(rising, index=[0, 0.5, 1]),
                "pairs": list(zip([0, 0.5, 1], rising)),
                "frame": pandas.DataFrame({"day": [0, 0.5, 1], "x": rising}),
                "rows": [{"time": step / 2, "x": level} for step, level in enumerate(rising)],
            }

        curves = halfwidth.run(levels, confidence=0.999, seed=1).curves

        self.assertEqual(["list", "array", "series", "pairs", "frame.x", "rows.x"], list(curves))
        self.assertEqual([[0, 1, 2]] * 2 + [[0, 0.5, 1]] * 4, [curve.times for curve in curves.values()])
        for frame in (curve.to_frame() for curve in curves.values()):
            self.assertTrue((frame.lower < [10, 11, 12]).all() and (frame.upper > [10, 11, 12]).all())

    def test_a_control_narrows_the_interval(self):
        def day(seed):
            return {"demand": noise(seed), "cost": 3 * noise(seed) + noise(seed + 1, 0)}

        cost = halfwidth.run(day, controls={"demand": 10}, replications=400, seed=1)["cost"]

        self.assert_near(30, cost)
        self.assertAlmostEqual(0.9, cost.saved, delta=0.04)


class Notebooks(Case):
    def test_a_cell_shows_progress_and_then_one_report_with_plots(self):
        from jupyter_client.manager import start_new_kernel

        manager, client = start_new_kernel(cwd=str(self.folder))
        self.addCleanup(manager.shutdown_kernel, now=True)
        self.addCleanup(client.stop_channels)
        messages = []
        client.execute_interactive("import halfwidth, random, time\nclass Shop: mean = 4\n"
                                   "def day(seed): time.sleep(0.03); return {'<b>': random.gauss(Shop.mean, 1)}")

        client.execute_interactive("halfwidth.run(day, seed=1, parallel=2)", output_hook=messages.append, timeout=120)

        shown = [message for message in messages if "data" in message["content"]]
        pages = [message["content"]["data"]["text/html"] for message in shown]
        self.assertEqual(1, sum(message["msg_type"] != "update_display_data" for message in shown))
        self.assertRegex(pages[0], "running|queued")
        self.assertRegex(pages[-1], "(?s)<table>.*&lt;b&gt;.*converged.*<svg")
