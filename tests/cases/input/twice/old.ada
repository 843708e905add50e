package Stack is
   Top : Natural := 0;
end Stack;
