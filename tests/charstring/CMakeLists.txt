foreach(topic operators subroutines arithmetic hints cff2)
    cffguard_test(charstring_${topic} test_${topic}.c)
endforeach()
