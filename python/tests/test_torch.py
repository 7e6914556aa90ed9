"""Gradients against PyTorch's own differences."""

import warnings

import numpy as np
import pytest
import stiefel4j as st

torch = pytest.importorskip("torch")
tt = pytest.importorskip("stiefel4j.torch")
pytestmark = pytest.mark.filterwarnings("ignore::stiefel4j.DoubtWarning")

OPTIONS = [{}, {"metric": "euclidean", "mass": [1, 2, 3, 4, 5, 6, 7]}, {"metric": 0.3, "align": "signs"},
           {"align": "basis"}, {"metric": 0.8, "align": (2, 1), "mass": [1, 2, 3, 4, 5, 6, 7]}, {"align": "modes"}]


def leaves(*arrays):
    return [torch.tensor(one, requires_grad=True) for one in arrays]


def near(x, seed, options, size=0.3):
    plain = {**options, "align": None}
    return size * st.project(x, st.random(*x.shape, seed=seed, complex=x.dtype.kind == "c", **plain), **plain)


def check(function, *arrays):
    assert torch.autograd.gradcheck(function, leaves(*arrays), atol=1e-6, rtol=1e-5, fast_mode=True)


@pytest.mark.parametrize("complex", [False, True])
@pytest.mark.parametrize("options", OPTIONS)
def test_gradcheck(options, complex):
    options = {**options, "tolerance": 1e-13}
    x = st.random(7, 3, seed=1, complex=complex, **options)
    frames = st.exp(x, [near(x, seed, options) for seed in (2, 3, 4)], **options)
    y = frames[0] * ([1, -1, 1] if "align" in options else 1)
    check(lambda a, b: tt.exp(a, b, **options), x, near(x, 2, options, 1))
    check(lambda a, b: tt.log(a, b, **options), x, y)
    check(lambda a, b: tt.distance(a, b, **options), x, frames)

    def projector(a, w):
        mean = tt.mean(a, w, **options)
        return mean @ mean.mH if "align" in options else mean
    check(projector, frames, [1.0, 2.0, 0.5] + 0 * frames[:, 0, 0].real)


@pytest.mark.parametrize("shape", [(6, 2), (3, 2), (3, 3)])
def test_degenerate_pairs_have_right_gradients(shape):
    x = torch.eye(*shape, dtype=torch.float64).numpy()
    repeated, deficient = 0 * x, st.project(x, 0.7 * x[::-1] * ([1] + [0] * (shape[1] - 1)))
    repeated[2:4, :2] = 0.5 * x[:2, :2][:len(x) - 2] * (shape[0] > shape[1])
    for v in (0 * x, repeated, deficient):
        check(tt.exp, x, v)
        check(lambda a, b: tt.log(a, b, tolerance=1e-13), x, st.exp(x, v))
    a, b = leaves(x, x)
    tt.distance(a, b).backward()
    assert not a.grad.any() and not b.grad.any()


def test_single_precision_comes_back_and_second_derivatives_are_refused():
    x, y = (torch.tensor(one, dtype=torch.float32, requires_grad=True) for one in st.random(5, 2, 2, seed=1))
    distance = tt.distance(x, y)
    gradient, = torch.autograd.grad(distance, x, create_graph=True)
    assert distance.dtype == gradient.dtype == tt.mean([x, y]).dtype == tt.log(x, y).dtype == torch.float32
    with pytest.raises(RuntimeError, match="no second derivatives"):
        gradient.sum().backward()
    with pytest.raises(ValueError, match="arbitrary"):
        tt.mean([x, y], align="basis")[0, 0].backward()


@pytest.mark.parametrize("dtype", [torch.float32, torch.float64])
def test_minimize_needs_no_gradient(dtype):
    a = torch.diag(torch.arange(1, 7, dtype=dtype))
    found = tt.minimize(lambda x: torch.trace(x.T @ a @ x), torch.tensor(st.random(6, 2, seed=1), dtype=dtype))
    assert found.success and found.x.dtype == dtype and found.fun == pytest.approx(3, abs=1e-5)


def some_frames(count):
    x = st.random(5, 2, seed=0)
    return torch.tensor(np.array([st.exp(x, near(x, seed, {})) for seed in range(1, count + 1)]))


@pytest.mark.parametrize("dtype", [torch.float16, torch.bfloat16, torch.float32])
def test_the_frames_set_the_precision_and_weights_keep_theirs(dtype):
    frames = some_frames(2).to(dtype)
    # These weights are zero in any shorter type.
    found = tt.mean(frames, torch.tensor([1e-60, 3e-60], dtype=torch.float64))
    assert found.dtype == tt.distance(*frames).dtype == dtype
    assert torch.equal(found, tt.mean(frames, torch.tensor([1, 3])))


def test_the_backward_pass_has_its_own_copy_of_the_mass():
    mass = np.arange(1.0, 6)
    x, y = leaves(*st.random(5, 2, 2, seed=1, mass=mass))
    before, after = (tt.distance(x, y, mass=mass) for _ in range(2))
    expected, = torch.autograd.grad(before, x)
    mass *= 4
    assert torch.equal(torch.autograd.grad(after, x)[0], expected)


@pytest.mark.skipif(not hasattr(torch, "func"), reason="torch.func came with PyTorch 2")
def test_it_works_under_torch_func():
    frames = some_frames(4)
    x, y = frames[:2]
    for function, arguments in (tt.distance, (x, y)), (tt.log, (x, y)), (tt.mean, (frames,)):
        assert torch.allclose(torch.func.jacrev(function)(*arguments),
                              torch.autograd.functional.jacobian(function, arguments)[0])
    assert torch.allclose(torch.vmap(tt.distance, (0, None))(frames, frames), torch.tensor(st.pairwise(frames)))
    each = torch.vmap(torch.func.grad(tt.distance), (None, 2))(x, frames[1:].movedim(0, 2))
    assert torch.allclose(each[0], torch.func.grad(tt.distance)(x, y))
    assert torch.allclose(torch.vmap(tt.mean)(frames.reshape(2, 2, 5, 2))[1], tt.mean(frames[2:]))


def test_a_loop_gets_one_warning_at_the_users_line():
    x, y = some_frames(2)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for step in range(1, 4):
            tt.distance((x * (1 + 1e-3 * step)).requires_grad_(), y).backward()
    assert [one.filename for one in caught] == [__file__]
