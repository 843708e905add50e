--  Only Ada 83 allows these names.
package Old is
   function Eight return Integer;
end Old;

package body Old is
   function Eight return Integer is
      Protected, Interface : Integer := 4;
      task Adder is
         entry Add (Until : in out Integer);
      end Adder;
      task body Adder is
      begin
         accept Add (Until : in out Integer) do
            Until := Until + Interface;
         end Add;
      end Adder;
   begin
      Adder.Add (Protected);
      return Protected;
   end Eight;
end Old;
