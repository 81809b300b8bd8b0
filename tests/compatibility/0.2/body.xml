<mujoco>
  <worldbody>
    <body name="brick"><freejoint/><geom type="box" size="0.5 1 1.5" mass="12"/></body>
  </worldbody>
</mujoco>
