"""Two operations on 16 floats at once. Loops this short are not vectorised unaided."""

from typing import Any

from llvmlite import ir  # type: ignore[import-untyped]
from numba import types
from numba.extending import intrinsic

LANES = 16
_VECTOR = ir.VectorType(ir.FloatType(), LANES)


def _pointers(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
    return [builder.bitcast(builder.gep(data, [at]), _VECTOR.as_pointer()) for at in arguments[1:3]]


@intrinsic
def copy_lanes(typing: Any, table: Any, target: Any, source: Any) -> Any:
    """table[target:][:16] = table[source:][:16]"""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        target, source = _pointers(context, builder, signature, arguments)
        builder.store(builder.load(source, align=4), target, align=4)

    return types.void(table, types.intp, types.intp), generate


@intrinsic
def lower_lanes(typing: Any, table: Any, target: Any, source: Any, cost: Any) -> Any:
    """Lower table[target:][:16] to table[source:][:16] + cost. A NaN neither spreads nor goes."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        target, source = _pointers(context, builder, signature, arguments)
        costs = ir.Constant(_VECTOR, ir.Undefined)
        for lane in range(LANES):
            costs = builder.insert_element(costs, arguments[3], ir.IntType(32)(lane))
        old, new = builder.load(target, align=4), builder.fadd(builder.load(source, align=4), costs)
        builder.store(
            builder.select(builder.fcmp_ordered("<", new, old), new, old), target, align=4
        )

    return types.void(table, types.intp, types.intp, types.float32), generate
