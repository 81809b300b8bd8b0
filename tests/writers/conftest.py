import pytest
from known_solids import SEEDS, Block


@pytest.fixture(params=SEEDS)
def block(request):
    return Block(request.param)
