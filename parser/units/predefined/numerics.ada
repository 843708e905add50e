package Ada.Numerics is
   Argument_Error : exception;
   Pi : constant := 3.14159_26535_89793_23846;
   e : constant := 2.71828_18284_59045_23536;
end Ada.Numerics;

generic
   type Float_Type is digits <>;
package Ada.Numerics.Generic_Elementary_Functions is
   function Sqrt (X : Float_Type'Base) return Float_Type'Base;
   function Log (X : Float_Type'Base) return Float_Type'Base;
   function Exp (X : Float_Type'Base) return Float_Type'Base;
   function Sin (X : Float_Type'Base) return Float_Type'Base;
   function Cos (X : Float_Type'Base) return Float_Type'Base;
   function Tan (X : Float_Type'Base) return Float_Type'Base;
   function Cot (X : Float_Type'Base) return Float_Type'Base;
   function Arcsin (X : Float_Type'Base) return Float_Type'Base;
   function Arccos (X : Float_Type'Base) return Float_Type'Base;
   function Sinh (X : Float_Type'Base) return Float_Type'Base;
   function Cosh (X : Float_Type'Base) return Float_Type'Base;
   function Tanh (X : Float_Type'Base) return Float_Type'Base;
   function Coth (X : Float_Type'Base) return Float_Type'Base;
   function Arcsinh (X : Float_Type'Base) return Float_Type'Base;
   function Arccosh (X : Float_Type'Base) return Float_Type'Base;
   function Arctanh (X : Float_Type'Base) return Float_Type'Base;
   function Arccoth (X : Float_Type'Base) return Float_Type'Base;
   function Sin (X, Cycle : Float_Type'Base) return Float_Type'Base;
   function Cos (X, Cycle : Float_Type'Base) return Float_Type'Base;
   function Tan (X, Cycle : Float_Type'Base) return Float_Type'Base;
   function Cot (X, Cycle : Float_Type'Base) return Float_Type'Base;
   function Arcsin (X, Cycle : Float_Type'Base) return Float_Type'Base;
   function Arccos (X, Cycle : Float_Type'Base) return Float_Type'Base;
   function Log (X, Base : Float_Type'Base) return Float_Type'Base;
   function "**" (Left, Right : Float_Type'Base) return Float_Type'Base;
   function Arctan (Y : Float_Type'Base; X : Float_Type'Base := 1.0) return Float_Type'Base;
   function Arctan (Y : Float_Type'Base; X : Float_Type'Base := 1.0; Cycle : Float_Type'Base)
     return Float_Type'Base;
   function Arccot (X : Float_Type'Base; Y : Float_Type'Base := 1.0) return Float_Type'Base;
   function Arccot (X : Float_Type'Base; Y : Float_Type'Base := 1.0; Cycle : Float_Type'Base)
     return Float_Type'Base;
end Ada.Numerics.Generic_Elementary_Functions;

with Ada.Numerics.Generic_Elementary_Functions;
package Ada.Numerics.Elementary_Functions is
  new Ada.Numerics.Generic_Elementary_Functions (Float);

with Ada.Numerics.Generic_Elementary_Functions;
package Ada.Numerics.Long_Elementary_Functions is
  new Ada.Numerics.Generic_Elementary_Functions (Long_Float);

with Ada.Numerics.Generic_Elementary_Functions;
package Ada.Numerics.Long_Long_Elementary_Functions is
  new Ada.Numerics.Generic_Elementary_Functions (Long_Long_Float);

package Ada.Numerics.Float_Random is
   type Generator is limited private;
   subtype Uniformly_Distributed is Float range 0.0 .. 1.0;
   function Random (Gen : Generator) return Uniformly_Distributed;
   procedure Reset (Gen : Generator);
   procedure Reset (Gen : Generator; Initiator : Integer);
   type State is private;
   procedure Save (Gen : Generator; To_State : out State);
   procedure Reset (Gen : Generator; From_State : State);
   Max_Image_Width : constant := 6864;
   function Image (Of_State : State) return String;
   function Value (Coded_State : String) return State;
private
   type Generator is limited record Seed : Integer; end record;
   type State is new Integer;
end Ada.Numerics.Float_Random;

generic
   type Result_Subtype is (<>);
package Ada.Numerics.Discrete_Random is
   type Generator is limited private;
   function Random (Gen : Generator) return Result_Subtype;
   function Random (Gen : Generator; First, Last : Result_Subtype) return Result_Subtype;
   procedure Reset (Gen : Generator);
   procedure Reset (Gen : Generator; Initiator : Integer);
   type State is private;
   procedure Save (Gen : Generator; To_State : out State);
   procedure Reset (Gen : Generator; From_State : State);
   Max_Image_Width : constant := 6864;
   function Image (Of_State : State) return String;
   function Value (Coded_State : String) return State;
private
   type Generator is limited record Seed : Integer; end record;
   type State is new Integer;
end Ada.Numerics.Discrete_Random;
