foreach(name mutants profile refusals)
    cffguard_script_test(web_${name} test_${name}.py)
endforeach()
