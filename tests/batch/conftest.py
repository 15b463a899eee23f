from tests.batch.shear import shear_batch  # noqa: F401
