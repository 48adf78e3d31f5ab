"""Compile the kernels into the user's cache, side by side, so that the first plan need not wait for them."""

from concurrent.futures import ProcessPoolExecutor

from stowgui.layout import method as layout
from stowgui.layout.ways.order import driven_path, work_at
from stowgui.planning.optimiser import method as optimiser
from stowgui.rules.evaluator import evaluate


def prepare_layout_and_animation() -> None:
    evaluation = evaluate(layout.lay_out(layout.warm_up_plan()))
    driven_path(evaluation, 0, *work_at(evaluation, 0)[0])


def main() -> None:
    with ProcessPoolExecutor(2) as pool:
        for job in [pool.submit(optimiser.prepare_kernel), pool.submit(prepare_layout_and_animation)]:
            job.result()


if __name__ == "__main__":
    main()
