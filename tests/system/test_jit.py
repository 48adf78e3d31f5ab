import weakref

import numba
import numpy as np
import pytest

from stowgui.system.jit import borrow


@numba.njit
def mark(table):
    borrow(table)[1, 0] = 7


def test_a_borrowed_array_is_the_same_memory():
    table = np.zeros((2, 3), np.int64)
    mark(table)
    assert table.tolist() == [[0, 0, 0], [7, 0, 0]]


def test_an_array_with_gaps_is_refused_rather_than_misread():
    with pytest.raises(AssertionError):
        mark(np.zeros((2, 6), np.int64)[:, ::2])


def test_a_borrowed_array_is_not_kept_alive():
    table = np.zeros((2, 3), np.int64)
    mark(table)
    reference = weakref.ref(table)
    del table
    assert reference() is None
