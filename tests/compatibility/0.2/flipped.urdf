<robot name="one">
  <link name="tip">
    <inertial>
      <origin xyz="0.25 0.5 0.75"/>
      <mass value="80"/>
      <inertia ixx="39" ixy="-2" ixz="-3" iyy="30" iyz="-6" izz="15"/>
    </inertial>
    <visual><geometry><mesh filename="tetrahedron.obj"/></geometry></visual>
  </link>
</robot>
