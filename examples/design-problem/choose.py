"""From the spring's simulator to one chosen design. Run it again, and it resumes."""

from spring import spring

import manyfront as mf

result = mf.minimize(
    spring, "NSGA-III", population=92, evaluations=4_600, seed=1, checkpoint="spring.ckpt"
)
designs = result.to_frame()
designs.to_csv("designs.csv", index=False)
print(designs.iloc[[result.pick(), result.pick({"mass": 3})]].round(2).to_string())
